"""The recipe section that says what to read."""

from typing import Literal

from petro.recipe.section import ColumnName, Section, setting


class Input(Section):
    """What to read beside the log file. Command-line options take precedence."""

    more_logs: list[str] = setting([], "Further log files of the well (--with)", path=True)
    tops: str | None = setting(None, "Table of formation tops (--tops)", path=True)
    core: str | None = setting(None, "Table of core measurements (--core)", path=True)
    survey: str | None = setting(None, "Directional survey (--survey)", path=True)
    checkshots: str | None = setting(None, "Checkshot table (--checkshots)", path=True)
    heads: str | None = setting(None, "Table of well heads: X, Y and KB (--heads)", path=True)
    pressures: str | None = setting(None, "Table of formation tests (--pressures)", path=True)
    capillary: str | None = setting(None, "Table of capillary curves (--capillary)", path=True)
    top: float | str | None = setting(None, "Depth or top at which to start (--top)", "depth")
    base: float | str | None = setting(None, "Depth or top at which to stop (--base)", "depth")
    ignore: list[str] = setting([], "Curves to leave out, by standard name or mnemonic (--ignore)")
    curves: dict[str, str] = setting(
        {}, 'The mnemonic for a role, such as {RT = "LLD"}, or your PHIT, PHIE, VSH, SW, PERM'
    )
    carry: list[str] = setting(
        [],
        'Curves of the file to copy into the outputs, by mnemonic; "*" for all that have no role',
    )
    mend: bool = setting(False, "Make the edits that petro proposes")
    zone_codes: list[str] = setting([], "The zones that get the codes 1, 2, … in curves.las")
    units: dict[str, str] = setting({}, 'The true unit of a mnemonic, such as {DEPT = "ft"}')
    neutron_scale: Literal["limestone", "sandstone", "dolomite"] | None = setting(
        None, "The matrix for which the neutron log was recorded"
    )
    encoding: str | None = setting(None, 'Text encoding of the input files, such as "cp1250"')
    columns: dict[str, dict[str, ColumnName]] = setting(
        {}, 'Columns of a table by name, such as {core = {porosity = "CPOR"}}'
    )
