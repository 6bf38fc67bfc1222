"""What commands print. Users' text is shown as text: never as markup or control codes."""

import logging
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from petro.base.errors import OUT_OF_MEMORY, PetroError
from petro.base.notes import Note

if TYPE_CHECKING:
    from petro.studies.common.result import Result

# Wide enough that a piped table is never cut.
_PIPED_WIDTH = 400
_LAST_NARROW_LETTER = "\u02ff"


def printable(text: str, stream: TextIO | None = None) -> str:
    """``text`` with control codes, and what the stream cannot encode, spelled as escapes."""
    shown = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
    encoding = (stream or sys.stdout).encoding or "utf-8"
    return shown.encode(encoding, "backslashreplace").decode(encoding)


def show(text: str = "") -> None:
    """Print one line of results."""
    print(printable(text))


def show_file(content: str) -> None:
    """Print a file's content as UTF-8, so that it can be redirected whatever the locale."""
    sys.stdout.flush()
    sys.stdout.buffer.write(content.encode())
    sys.stdout.buffer.flush()


def show_error(error: PetroError) -> None:
    print(printable(f"error: {error}", sys.stderr), file=sys.stderr)


@contextmanager
def one_line_errors() -> Iterator[None]:
    """Run a command, so that bad input or a failing machine gives one line and exit code 1."""
    log, handler = logging.getLogger("petro"), _WarningLines()
    log.addHandler(handler)
    try:
        try:
            yield
        except SystemExit as leaving:
            if isinstance(leaving.__context__, BrokenPipeError):  # Typer and Rich exit in silence.
                raise leaving.__context__ from None
            sys.stdout.flush()
            raise
    except (PetroError, MemoryError, OSError) as error:
        with suppress(OSError):
            show_error(_as_petro_error(error))
        try:
            sys.stdout.flush()
        except OSError:  # Python would try again at exit, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    finally:
        log.removeHandler(handler)


def _as_petro_error(error: PetroError | MemoryError | OSError) -> PetroError:
    if isinstance(error, MemoryError):
        return PetroError(OUT_OF_MEMORY)
    if isinstance(error, BrokenPipeError):
        return PetroError("The pipe was closed before everything was printed.")
    if isinstance(error, OSError):
        return PetroError(f"Cannot read or write: {error.strerror or error}.", file=error.filename)
    return error


class _WarningLines(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        _show_warning(record.getMessage())


def _show_warning(text: str) -> None:
    print(printable(f"warning: {text}", sys.stderr), file=sys.stderr)


def show_warnings(notes: Iterable[Note]) -> None:
    for note in notes:
        if note.level == "warning":
            _show_warning(note.text)


def show_saved(folder: Path, names: Iterable[str]) -> None:
    show(f"Written to {folder}: {', '.join(names)}")


@contextmanager
def saving(
    result: "Result", folder: Path, report: bool, count_segy: bool = False
) -> Iterator[dict[str, Any]]:
    """Save a result, and yield its summary, to be printed between its warnings and its files."""
    names = [path.name for path in result.save(folder, report)]
    show_warnings(result.notes)
    yield result.summary
    if count_segy:
        others = [name for name in names if not name.endswith(".sgy")]
        names = [*others, f"{len(names) - len(others)} SEG-Y files"]
    show_saved(folder, names)


def show_rows(
    rows: Iterable[dict[str, Any]], columns: dict[str, tuple[str, str]], text_columns: int = 1
) -> None:
    """Print rows of a summary, for ``columns`` of a heading and a format by key."""
    cells = (
        ["-" if row[key] is None else format(row[key], form) for key, (_, form) in columns.items()]
        for row in rows
    )
    show_table([heading for heading, _ in columns.values()], cells, text_columns)


def show_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1
) -> None:
    """Print a table whose first ``text_columns`` are flush left, and the rest flush right."""
    titles = [list(map(printable, heading.split("\n"))) for heading in headings]
    cells = [list(map(printable, row)) for row in rows]
    height = max(map(len, titles))
    head = list(zip(*([""] * (height - len(title)) + title for title in titles), strict=True))
    columns = []
    for position, column in enumerate(zip_longest(*head, *cells, fillvalue="")):
        flush, width = str.ljust if position < text_columns else str.rjust, max(map(len, column))
        columns.append([flush(cell, width) for cell in column])
    lines = ["  ".join(row) for row in zip(*columns, strict=True)]
    is_terminal = sys.stdout.isatty()
    room = shutil.get_terminal_size().columns if is_terminal else _PIPED_WIDTH
    # Rich is slow to import, and is needed only to fold, or for letters of other widths.
    if len(lines[0]) > room or max("".join(lines)) > _LAST_NARROW_LETTER or printable("─") != "─":
        _show_rich_table(titles, cells, text_columns)
        return
    bold = "\x1b[1m{}\x1b[0m" if is_terminal and os.getenv("TERM", "dumb") != "dumb" else "{}"
    print(*map(bold.format, lines[:height]), "─" * len(lines[0]), *lines[height:], sep="\n")


def _show_rich_table(titles: list[list[str]], cells: list[list[str]], text_columns: int) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, title in enumerate(titles):
        justify = "left" if position < text_columns else "right"
        table.add_column(Text("\n".join(title)), justify=justify, overflow="fold")  # type: ignore[arg-type]
    for row in cells:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Yield a function of a title, the parts done and their total. Only a terminal shows it."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    # Without a thread of its own to refresh it, so that workers can be forked.
    with Progress(
        *columns, console=Console(stderr=True), transient=True, auto_refresh=False
    ) as bar:
        task = bar.add_task("Starting", total=None)

        def advance(title: str, done: int, total: int) -> None:
            if not done:
                bar.reset(task, total=total, description=title)
            bar.update(task, completed=done, refresh=True)

        yield advance
