"""A small synthetic well, and a way to write it as LAS with one thing changed."""

import numpy as np

DEPTH = 1500 + 0.5 * np.arange(40)
_WAVE = np.sin(np.arange(40) / 3)
TRUTH = {
    "GR": np.round(70 + 40 * _WAVE, 2),
    "RHOB": np.round(2.4 + 0.1 * _WAVE, 3),
    "NPHI": np.round(0.22 + 0.08 * _WAVE, 4),
    "DT": np.round(90 + 10 * _WAVE, 2),
    "RT": np.round(12 - 10 * _WAVE, 3),
    "CALI": np.round(8.7 + 0.2 * _WAVE, 3),
}
TRUTH["DT"][:2] = TRUTH["GR"][17] = TRUTH["RHOB"][25] = np.nan
UNITS = {"GR": "GAPI", "RHOB": "G/CM3", "NPHI": "V/V", "DT": "US/F", "RT": "OHMM", "CALI": "IN"}


def las(
    *,
    depth=("DEPT.M", DEPTH),
    swap=None,
    more=(),
    well="WELL. 0071 : Well",
    parameters="",
    version="VERS. 2.0 :\nWRAP. NO :",
    null="-999.25",
    cell="{:12.4f}".format,
    row="".join,
):
    """``swap`` replaces a standard curve with (header line, values), or with None drops it."""
    curves = {name: (f"{name}.{UNITS[name]} :", values) for name, values in TRUTH.items()}
    columns = [depth, *filter(None, (curves | (swap or {})).values()), *more]

    def spell(value):
        if isinstance(value, str):
            return value
        return f" {null:>11}" if np.isnan(value) else cell(value)

    rows = zip(*(values for _, values in columns), strict=True)
    return "\n".join(
        [
            f"~Version\n{version}\n~Well\nNULL. -999.25 :\n{well}\n~Curve",
            *(line for line, _ in columns),
            f"~Parameter\n{parameters}\n~A",
            *(row([spell(value) for value in values]) for values in rows),
            "",
        ]
    )


def wrapped(cells):
    return f"{cells[0]}\n{''.join(cells[1:5])}\n{''.join(cells[5:])}"


def joined(separator):
    return lambda cells: separator.join(cell.strip() for cell in cells)


def assert_truth(well, rows=slice(None), rtol=1e-9):
    np.testing.assert_allclose(well.depth, DEPTH[rows], rtol=max(rtol, 1e-7))
    for name, values in TRUTH.items():
        np.testing.assert_allclose(well.curves[name], values[rows], rtol=rtol, err_msg=name)


def warnings_of(well):
    return " ".join(note.text for note in well.notes.warnings)
