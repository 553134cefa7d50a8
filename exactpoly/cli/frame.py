"""What all commands share: reading the arguments, and ending well whatever happens."""

import argparse
import difflib
import os
import re
import signal
import sys
import textwrap
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, NoReturn

from exactpoly.about import __version__
from exactpoly.cli.ticker import Ticker
from exactpoly.errors import ExactPolyError
from exactpoly.settings import get_threads, set_threads

BAD_INPUT = 2
_SIGNALLED = 128  # a shell adds the signal's number to this

_PROGRAM = "exactpoly"
_EXAMPLE = 'exactpoly mul "6x^3 + 7x^2 - 10x + 9" "-2x^3+4x-5"'
_HELP_WIDTH = 78
_LONGEST_MESSAGE = 500


class Command(NamedTuple):
    """One subcommand. `run` returns the exit status, or None for success, and raises to fail."""

    name: str
    summary: str
    example: str
    configure: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], int | None]


class _Parser(argparse.ArgumentParser):
    def __init__(self, *, description: str, example: str, **settings: Any) -> None:
        super().__init__(
            description=textwrap.fill(description, _HELP_WIDTH),
            epilog="example:\n" + textwrap.indent(example, "  "),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
            **settings,
        )

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def run_program(commands: Sequence[Command], arguments: Sequence[str] | None) -> int:
    """Run the command that the arguments name. A failure is one line on standard error."""
    try:
        status = _run(commands, list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except BrokenPipeError:
        _abandon_output()
        return _SIGNALLED + signal.SIGPIPE
    except OSError as error:
        if error.filename is None:
            _abandon_output()
        place = f"{error.filename}: " if error.filename else ""
        return _fail(place + (error.strerror or str(error)).lower())
    except MemoryError:
        return _fail("out of memory")
    except (ExactPolyError, ValueError, TypeError, ArithmeticError) as error:
        return _fail(str(error))
    return status


def _run(commands: Sequence[Command], arguments: list[str]) -> int:
    by_name = {command.name: command for command in commands}
    try:
        if not arguments or arguments[0] not in by_name:
            _explain(commands, arguments)
        command = by_name[arguments[0]]
        args = _parse(command, arguments[1:])
    except SystemExit as stop:  # after --help or --version
        return int(stop.code or 0)
    threads = get_threads()
    is_typing = "-" in arguments and os.isatty(0)
    args.ticker = Ticker(command.name, enabled=sys.stderr.isatty() and not is_typing)
    try:
        set_threads(threads if args.threads is None else args.threads)
        with args.ticker:
            return command.run(args) or 0
    finally:
        set_threads(threads)


def _explain(commands: Sequence[Command], arguments: list[str]) -> NoReturn:
    """Print the help or the version, or say why the first argument is no command."""
    parser = _Parser(
        prog=_PROGRAM,
        description="Exact, fast arithmetic on polynomials and big integers.",
        example=_EXAMPLE,
    )
    parser.add_argument("--version", action="version", version=f"{_PROGRAM} {__version__}")
    listing = parser.add_subparsers(
        title="commands", metavar="COMMAND", parser_class=argparse.ArgumentParser
    )
    for command in commands:
        listing.add_parser(command.name, help=command.summary.partition(". ")[0].rstrip("."))
    first = arguments[0] if arguments else "--help"
    if first in ("-h", "--help", "--version", "help"):
        parser.parse_args(["--version" if first == "--version" else "--help"])
    names = [command.name for command in commands]
    close = difflib.get_close_matches(first, names, 1, 0.5)
    advice = f"did you mean {close[0]}?" if close else f"start with one of {', '.join(names)}"
    raise ValueError(f"no command {first!r}; {advice}")


def command_parser(command: Command) -> argparse.ArgumentParser:
    """A command's own arguments, with those that all have."""
    parser = _Parser(
        prog=f"{_PROGRAM} {command.name}", description=command.summary, example=command.example
    )
    command.configure(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write here, and not to standard output"
    )
    parser.add_argument("--threads", type=int, metavar="N", help="use at most N threads")
    return parser


def _parse(command: Command, arguments: list[str]) -> argparse.Namespace:
    # A blank in front keeps argparse from taking "-2x+1" for an option.
    hidden = {f" {word}": word for word in arguments if _is_negative_operand(word)}
    shown = [f" {word}" if f" {word}" in hidden else word for word in arguments]
    args = command_parser(command).parse_intermixed_args(shown)

    def restored(value: Any) -> Any:
        if isinstance(value, list):
            return [restored(item) for item in value]
        return hidden.get(value, value) if isinstance(value, str) else value

    return argparse.Namespace(**{name: restored(value) for name, value in vars(args).items()})


def _is_negative_operand(word: str) -> bool:
    return word.startswith("-") and not re.fullmatch(r"-|-h|--.*|-o|-o=.*|-o\w*[./]\S*", word)


def _fail(message: str) -> int:
    line = " ".join(message.splitlines())
    if len(line) > _LONGEST_MESSAGE:
        line = f"{line[: _LONGEST_MESSAGE // 2]}...{line[-_LONGEST_MESSAGE // 2 :]}"
    print(f"{_PROGRAM}: {line}", file=sys.stderr)
    return BAD_INPUT


def _abandon_output() -> None:
    """Keep Python from complaining, as it exits, about output that cannot be flushed."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
