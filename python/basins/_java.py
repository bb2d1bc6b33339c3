"""Finds Java, Basins' jars and Spark, and makes the command that starts them."""
from __future__ import annotations

import contextlib
import importlib.util
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import zlib
from typing import Any, Iterator, Mapping

_PACKAGE = pathlib.Path(__file__).resolve().parent
_CLONE = _PACKAGE.parent.parent
_IS_WHEEL = (_PACKAGE / "java").is_dir()
_BUILT = _PACKAGE / "java" if _IS_WHEEL else _CLONE / "driver" / "target"
_CONF = _PACKAGE / "java" if _IS_WHEEL else _CLONE / "conf"
_JAR = _BUILT / "basins.jar"
_BRIDGE = "basins.internal.python.Bridge"
_SUBMIT = "org.apache.spark.deploy.SparkSubmit"
# Stands for the launcher's default of 1 GB, so that Java's own applies unless the user has set one.
_NO_MEMORY = "unset"
_OPTION_VARIABLES = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
# A short run spends much of its time on page faults and on compiling. Only Linux knows the second option.
_QUICK_START = ["-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"]
_LIGHT = ["-XX:TieredStopAtLevel=1", "-XX:CompileThresholdScaling=0.3", "-Xmn16m"]


class Place:
    """Where a run takes place, and where its folder is."""

    def __init__(self, master: str | None, out: Any, spark_conf: Mapping[str, object] | None) -> None:
        self.master = None if master == "none" else master
        if spark_conf is not None and not (self.master and isinstance(spark_conf, Mapping)):
            raise ValueError("spark_conf must be a dict of Spark's settings, and needs a master")
        self._conf = spark_conf or {}
        self._out = None if out is None else os.fspath(out)
        # One letter is a drive.
        self._on_hadoop = re.match(r"[a-zA-Z][\w+.-]+:/", self._out or "") is not None
        self.uses_spark = self.master is not None or self._on_hadoop

    def fields(self) -> list[tuple[str, object]]:
        out = self._out
        if out and self.master and not self._on_hadoop:
            # Under Spark, a path without a scheme might be on HDFS.
            out = "file:/" + pathlib.Path(os.path.abspath(out)).as_posix().lstrip("/")
        return [(key, value) for key, value in (("spark", self.master), ("out", out)) if value is not None]

    def environment(self) -> dict[str, str] | None:
        return {**os.environ, "SPARK_HOME": str(_spark_jars().parent)} if self.uses_spark else None

    @contextlib.contextmanager
    def command(self, is_light: bool) -> Iterator[list[str]]:
        """If a run's own arithmetic is light, Java's best compiler costs more than it saves."""
        java, *options = _start()
        if self.uses_spark:
            yield self._spark_command(java, options)
            return
        # Java refuses to start with two collectors.
        chosen = " ".join([*options, *(os.environ.get(name, "") for name in _OPTION_VARIABLES)])
        if not re.search(r"-XX:\+Use\w+GC\b|VMOptionsFile|(^|\s)@", chosen):
            options.append("-XX:+UseSerialGC")
        with _class_archive(java) as sharing:
            yield [java, *sharing, *_QUICK_START, *(_LIGHT if is_light else []), *options,
                   "-cp", _path(_JAR, _BUILT / "libraries" / "*"), _BRIDGE]

    def _spark_command(self, java: str, options: list[str]) -> list[str]:
        """Without a master, Spark's jars only serve to reach a folder through Hadoop."""
        options = [f"@{_CONF / 'jvm.options'}", *options]
        logging = f"-Dlog4j2.configurationFile={_CONF / 'log4j2.properties'}"
        jars = _spark_jars() / "*"
        if self.master is None:
            hadoop = map(os.environ.get, ("HADOOP_CONF_DIR", "YARN_CONF_DIR", "SPARK_DIST_CLASSPATH"))
            return [java, logging, *options, "-cp", _path(_JAR, jars, *hadoop), _BRIDGE]
        settings = [part for key, value in self._conf.items() for part in ("--conf", f"{key}={value}")]
        # As in spark-submit, Spark's launcher makes the driver's command, with what spark.driver.* says.
        launcher = subprocess.run(
            [java, "-Xlog:disable", "-cp", str(jars), "org.apache.spark.launcher.Main", _SUBMIT,
             "--master", self.master, "--deploy-mode", "client", *settings, "--class", _BRIDGE, str(_JAR)],
            capture_output=True,
            env={"SPARK_SCALA_VERSION": "2.13", "SPARK_MEM": _NO_MEMORY, **(self.environment() or {})})
        words = [word.lstrip("\n") for word in os.fsdecode(launcher.stdout).split("\0") if word.strip()]
        if _SUBMIT not in words or "-cp" not in words:
            said = os.fsdecode(launcher.stderr).strip().splitlines()
            raise RuntimeError("Spark could not be launched. " + " ".join(line for line in said if line[:1] != "\t"))
        first, main = words.index("-cp"), words.index(_SUBMIT)
        theirs = [word for word in words[first:main] if word != "-Xmx" + _NO_MEMORY]
        return [*words[:first], logging, *theirs, *options, *words[main:]]


def _start() -> list[str]:
    if not (_JAR.is_file() and (_BUILT / "libraries").is_dir()):
        raise RuntimeError(f"Basins is not built; run 'mvn -Dquick package' in {_CLONE}")
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise RuntimeError(
            (f"Java was not found in JAVA_HOME, {home}." if home else "Java was not found.")
            + " Basins needs Java 17 or later: install it, or set JAVA_HOME")
    # The JVM's own warnings would go to standard output, which belongs to the messages.
    return [java, "-Xlog:disable", "-XX:+DisplayVMOutputToStderr", *os.environ.get("BASINS_JAVA_OPTS", "").split()]


@contextlib.contextmanager
def _class_archive(java: str) -> Iterator[list[str]]:
    """Java starts in half the time from an archive of its classes, which the first run that ends well leaves."""
    cache = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "basins")
    place = zlib.crc32(os.fsencode(f"{os.path.realpath(java)} {_JAR}"))
    archive = cache / f"classes-{place}-{os.stat(java).st_mtime_ns}-{_JAR.stat().st_mtime_ns}.jsa"
    drafts = None
    with contextlib.suppress(OSError):
        if os.environ.get("BASINS_CDS") != "off" and not archive.exists():
            cache.mkdir(parents=True, exist_ok=True)
            drafts = tempfile.TemporaryDirectory(dir=cache)
    if drafts is None:
        # An empty archive marks a Java that can't make one.
        usable = os.environ.get("BASINS_CDS") != "off" and os.path.isfile(archive) and archive.stat().st_size > 0
        yield [f"-XX:SharedArchiveFile={archive}"] if usable else []
        return
    with drafts:
        draft = pathlib.Path(drafts.name, archive.name)
        yield [f"-XX:ArchiveClassesAtExit={draft}", "-Dbasins.archiving=true"] if _has_base_archive(java) else []
        with contextlib.suppress(OSError):
            for outdated in cache.glob(f"classes-{place}-*.jsa"):
                outdated.unlink()
            draft.touch()
            draft.replace(archive)


def _has_base_archive(java: str) -> bool:
    """Without the JDK's own archive, Java 17 refuses to start if it is asked for another."""
    return pathlib.Path(java).resolve().parent.parent.joinpath("lib", "server", "classes.jsa").exists()


def _spark_home() -> pathlib.Path | None:
    if os.environ.get("SPARK_HOME"):
        return pathlib.Path(os.environ["SPARK_HOME"])
    pyspark = importlib.util.find_spec("pyspark")
    return pathlib.Path(pyspark.origin).parent if pyspark and pyspark.origin else None


def _spark_jars() -> pathlib.Path:
    home = _spark_home()
    jars = (home or _BUILT) / "jars"
    if not any(jars.glob("spark-core_*.jar")):
        raise RuntimeError(
            (f"Spark was not found in {jars}." if home else "Spark was not found.")
            + " master= and a folder on HDFS or S3 need it: install pyspark, or set SPARK_HOME to Spark 3.5 or 4")
    return jars


def _path(*entries: object) -> str:
    return os.pathsep.join(str(entry) for entry in entries if entry)
