"""Output that appears whole or not at all."""

import os
import shutil
import stat
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ._errors import AlkaliError


def refuse_to_replace(output: "str | os.PathLike[str] | None", *inputs: object) -> None:
    for each in inputs:
        if (
            isinstance(each, str | os.PathLike)
            and output
            and os.path.exists(output)
            and os.path.exists(each)
            and os.path.samefile(output, each)
        ):
            raise AlkaliError(
                f"{output} is an input and would be replaced; choose another name for the output."
            )


@contextmanager
def replacing(path: "str | os.PathLike[str]") -> Iterator[Path]:
    """A scratch file beside `path`, which takes its place only if the block succeeds."""
    target = Path(path).resolve()
    if target.exists() and not target.is_file():
        raise AlkaliError(f"Cannot write {path}: it is not a regular file.")
    scratch = target.with_name(f".{uuid.uuid4().hex[:12]}.partial")
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    except OSError as error:
        raise AlkaliError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if scratch.exists():
            # It may have taken a read-only mode from the target, and Windows deletes no such file.
            scratch.chmod(stat.S_IREAD | stat.S_IWRITE)
            scratch.unlink()


def write_text(path: "str | os.PathLike[str]", text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def write_folder(path: "str | os.PathLike[str]", texts: Mapping[str, str]) -> list[Path]:
    """Files that belong together: none takes its place until all are written."""
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise AlkaliError(f"Cannot make the folder {path}: {error.strerror}.") from None
    with ExitStack() as stack:
        for name, text in texts.items():
            stack.enter_context(replacing(Path(path, name))).write_text(text, encoding="utf-8", newline="\n")
    return [Path(path, name) for name in texts]
