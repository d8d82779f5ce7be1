"""The `alkali` command."""

import argparse
import contextvars
import io
import os
import re
import signal
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from .._errors import AlkaliError, AlkaliWarning
from .._kernels.kernel import compiling_allowed
from .._version import __version__
from . import exports, files, lookup, package, tables
from .options import tell


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="alkali",
        description=(
            "Properties of the alkali metals. A bare number is SI; 400kPa, 900degC and 1torr work too."
        ),
        epilog=(
            "Exit status: 0 done; 1 done, but with bad rows in a file or a missed check; 2 refused, and "
            "nothing written."
        ),
    )
    parser.add_argument("--version", action="version", version=f"alkali-backend {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (lookup, tables, files, exports, package):
        module.add_commands(commands)
    return parser


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    tell(f"warning: {message}")


@contextmanager
def _tidy_exit_on_signals() -> Iterator[None]:
    """A request to stop unwinds the stack, so that scratch files are removed."""
    with ExitStack() as stack:
        for name in ("SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) is signal.SIG_DFL:
                with suppress(ValueError):  # outside the main thread
                    signal.signal(number, lambda received, _: sys.exit(128 + received))
                    stack.callback(signal.signal, number, signal.SIG_DFL)
        yield


def _run(arguments: argparse.Namespace) -> int:
    compiling_allowed.set(False)
    with warnings.catch_warnings(action="default", category=AlkaliWarning):
        warnings.showwarning = _show_warning
        return int(arguments.run(arguments) or 0)


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A user's own cells may hold any character.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    # With a blank in front, argparse does not take -10C for an option.
    words = [
        f" {word}" if re.match(r"-\.?\d", word) else word for word in (sys.argv[1:] if argv is None else argv)
    ]
    arguments = _parser().parse_args(words)
    try:
        with _tidy_exit_on_signals():
            status = contextvars.copy_context().run(_run, arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (AlkaliError, ImportError, OSError) as error:
        tell(f"error: {error}")
        return 2
    except MemoryError:
        tell("error: out of memory.")
        return 2
    except KeyboardInterrupt:
        return 130
    return status
