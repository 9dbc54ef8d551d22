package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.Tools;
import org.skipdown.jobs.output.Platform;

/** Checks the Python package, and runs its tests on a wheel in a new environment. */
class PythonIT {
  private static final Path PACKAGE = Sandbox.PROJECT.resolve("clients/python");

  /** Returns the Python of SKIPDOWN_PYTHON, or else of PATH, if it has some modules. */
  private static String python(String purpose, String... modules) throws Exception {
    String python = System.getenv("SKIPDOWN_PYTHON");
    python = python != null ? python : Tools.find(purpose, "python3").toString();
    String absent =
        "import importlib.util, sys; print(*(m for m in sys.argv[1:] if not importlib.util.find_spec(m)))";
    String[] probe =
        Stream.concat(Stream.of(python, "-c", absent), Stream.of(modules)).toArray(String[]::new);
    String lacking = Tools.run(PACKAGE, Map.of(), probe).passed().strip();
    if (!lacking.isEmpty()) {
      throw Tools.unavailable(
          purpose, python + " lacks " + lacking + "; SKIPDOWN_PYTHON may name another");
    }
    return python;
  }

  @Test
  void ruffPassesAllPythonCode() throws Exception {
    String python = python("ruff", "ruff");
    Tools.run(Sandbox.PROJECT, Map.of(), python, "-m", "ruff", "check").passed();
    Tools.run(Sandbox.PROJECT, Map.of(), python, "-m", "ruff", "format", "--check").passed();
  }

  @Test
  void mypyPassesTheSource() throws Exception {
    String python = python("mypy", "mypy", "pandas-stubs", "pyspark", "matplotlib");
    Tools.run(PACKAGE, Map.of(), python, "-m", "mypy").passed();
  }

  @Test
  void aWheelPassesThePackagesTests(@TempDir Path folder) throws Exception {
    String python =
        python(
            "the Python package's tests",
            "pip",
            "setuptools",
            "pytest",
            "pandas",
            "pyspark",
            "matplotlib",
            "networkx");
    Map<String, String> environment =
        Map.of(
            "SKIPDOWN_JAR",
            Sandbox.JAR.toString(),
            "JAVA_HOME",
            System.getProperty("java.home"),
            "XDG_CACHE_HOME",
            folder.toString(),
            "SKIPDOWN_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1",
            "PIP_NO_INDEX",
            "1",
            "MPLBACKEND",
            "agg");
    Tools.run(
            folder,
            environment,
            python,
            "-m",
            "pip",
            "wheel",
            "--no-build-isolation",
            "--no-deps",
            PACKAGE.toString())
        .passed();
    Tools.run(
            folder,
            environment,
            python,
            "-m",
            "venv",
            "--system-site-packages",
            "--without-pip",
            "--copies",
            "env")
        .passed();
    String own = folder.resolve("env/bin/python").toString();
    String wheel = "skipdown-" + Platform.version() + "-py3-none-any.whl";
    Tools.run(folder, environment, own, "-m", "pip", "install", "--no-deps", wheel).passed();
    assertThat(
            Tools.run(folder, environment, own, "-m", "pytest", PACKAGE.resolve("tests").toString())
                .passed())
        .contains(" passed")
        .doesNotContain(" skipped");
  }
}
