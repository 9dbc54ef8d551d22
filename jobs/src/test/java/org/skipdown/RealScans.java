package org.skipdown;

import java.io.IOException;
import java.util.List;
import org.skipdown.data.Table;
import org.skipdown.jobs.cli.RequestOptions;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine;

/** Public resting scans, for the tests marked {@link RealData}. */
public final class RealScans {
  private RealScans() {}

  /** Returns 100 scans of 116 regions from the CNI 2019 challenge. */
  public static List<Table> cni100() throws IOException {
    ReadOptions reading =
        CommandLine.populateCommand(new RequestOptions(), "--transpose")
            .toRequest(unused -> {})
            .reading();
    return Location.glob(System.getenv("SKIPDOWN_DATA") + "/cni-100/*/*.csv").stream()
        .sorted()
        .map(file -> Inputs.read(file, reading).table())
        .toList();
  }
}
