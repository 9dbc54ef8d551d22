package org.skipdown.jobs.engine;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skipdown.internal.text.Words;

/** Checks a {@code spark://} master. Spark itself takes a minute to give up, and hides why. */
final class StandaloneMaster {
  private static final String SCHEME = "spark://";
  private static final Pattern ADDRESS = Pattern.compile("([^/@\\s]+):(\\d{1,5})/?");
  private static final int MAX_PORT = 65_535;
  private static final int PATIENCE_MILLIS = 15_000;

  private StandaloneMaster() {}

  /** Returns if the master is of another kind, or if one of its addresses takes a connection. */
  static void checkReachable(String master) {
    if (!master.startsWith(SCHEME)) {
      return;
    }
    List<IOException> failures = new ArrayList<>();
    for (String address : master.substring(SCHEME.length()).split(",", -1)) {
      Matcher parts = ADDRESS.matcher(address);
      if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
        throw Words.refusal("The master '%s' is not of the form spark://HOST:PORT.", master);
      }
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2))),
            PATIENCE_MILLIS);
        return;
      } catch (IOException e) {
        failures.add(e);
      }
    }
    throw new ClusterException(
        Words.format(
            "Cannot reach the Spark master %s (%s). Check the address, and that the master is"
                + " running.",
            master, failures.get(0).getMessage()),
        failures.get(0));
  }
}
