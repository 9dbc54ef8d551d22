package org.skipdown.jobs.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.engine.BlasSetup;
import org.skipdown.jobs.engine.SparkSetup;
import org.skipdown.jobs.output.Platform;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code skipdown} command. */
@Command(
    name = "skipdown",
    description =
        "Says, with a stated confidence, what the dependence network behind a table looks like.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      InferCommand.class,
      CompareCommand.class,
      CohortCommand.class,
      SimulateCommand.class,
      ReportCommand.class,
      CompletionCommand.class
    },
    footer = {
      "",
      "Start with:  skipdown infer DATA.csv --out results",
      "Exit status: 0 done, 1 internal or cluster failure, 2 bad usage or input, 3 some subjects failed."
    })
public final class Main {
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"skipdown " + Platform.version()};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    BlasSetup.prepare();
    // ASCII is what an empty locale gives, and would turn names into question marks.
    Charset charset = Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();
    YarnDiagnosis err = new YarnDiagnosis(new PrintWriter(System.err, true, charset));
    int status = run(new PrintWriter(System.out, true, charset), err, arguments);
    // An application that is still running is a platform's, and an exit would end it.
    if (status != 0 && (SparkSetup.isDriverOnYarn() || SparkSetup.running().isPresent())) {
      throw err.failure(status);
    }
    // In cluster mode YARN takes any call of exit for a failure, whatever the status.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command line and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commandLine = new CommandLine(new Main()).setOut(out).setErr(err);
    commandLine.setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(26);

    commandLine.setParameterExceptionHandler((e, unused) -> Failures.usage(e, err));
    commandLine.setExecutionExceptionHandler((e, unused, parsed) -> Failures.report(e, err));
    try {
      if (arguments.length == 0) {
        commandLine.usage(err);
        return Failures.BAD_INPUT;
      }
      return commandLine.execute(ConfigFile.expand(commandLine, arguments));
    } catch (BadInputException | Error e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }
}
