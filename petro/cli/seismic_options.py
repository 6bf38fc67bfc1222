"""The arguments and options that the commands on seismic data share."""

from typing import Annotated

from typer import Option

from petro.cli import options

Assignments = Annotated[list[str] | None, options.set_option("segy.offset_byte=37")]
Inline = Annotated[int | None, Option("--inline", metavar="N", help="Inline of the gather.")]
Crossline = Annotated[int | None, Option("--crossline", metavar="N", help="Its crossline.")]
Cdp = Annotated[int | None, Option("--cdp", metavar="N", help="Its CDP number.")]
