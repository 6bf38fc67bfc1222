"""The interactive page in headless Chromium, which draws without a graphics card."""

import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.browser import chromium, find_chromium, new_page, settle
from benchmarks.commands import _ROWS, _synthetic, _well
from benchmarks.measure import best_times, row, within
from petro.recipe.load import load_recipe
from petro.view.packing import Packer
from petro.view.saving import Saver
from petro.view.server import Server
from petro.view.well_session import WellSession

_EDITS = {
    "the clean line": ("shale.gamma_clean", range(10, 17)),
    "m": ("saturation.m", [1.8 + step / 50 for step in range(7)]),
    "a cut-off": ("pay.porosity", [0.04 + step / 200 for step in range(7)]),
}
# It ends when every stage has been worked out and painted. The pay is shown before that.
_EDIT = """async ([key, text]) => {
    const {error} = await petro.ask({action: "type", key, text})
    if (error) throw Error(error)
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)))
}"""
_TURNS = 3
_FRAMES = 60
_PAN = """async ([share, frames]) => {
    const [first, last] = petro.log.range.bounds, length = share * (last - first), times = []
    for (let frame = 0; frame <= frames; frame++) {
        const top = first + Math.min(length, last - first - length) * frame / frames
        petro.log.zoomTo(top, top + length)
        await new Promise(requestAnimationFrame)
        times.push(performance.now())
    }
    return times.slice(1).map((time, at) => time - times[at])
}"""


@contextmanager
def _opened(browser: Browser, well: Path, scratch: Path) -> Iterator[tuple[Page, float]]:
    """The page, and the CPU time from reading the well's file to its first picture."""
    page = new_page(browser)
    start = _cpu(browser)
    server = Server(WellSession(well, load_recipe(), Saver(well, scratch)))
    try:
        page.goto(server.url)
        settle(page)
        yield page, _cpu(browser) - start
    finally:
        page.close()
        server.stop()


def _turn(browser: Browser, well: Path, scratch: Path) -> list[float]:
    """The first run, and then the median of each kind of edit."""
    with _opened(browser, well, scratch) as (page, first):
        return [first] + [
            statistics.median(_edit(browser, page, key, value) for value in values)
            for key, values in _EDITS.values()
        ]


def _edit(browser: Browser, page: Page, key: str, value: float) -> float:
    start = _cpu(browser)
    page.evaluate(_EDIT, [key, str(value)])
    return _cpu(browser) - start


def _cpu(browser: Browser) -> float:
    """The seconds that the server, in this process, and all the browser's processes have used."""
    used = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    return time.process_time() + sum(process["cpuTime"] for process in used)


def _own_share(well: Path, scratch: Path) -> tuple[float, float]:
    """Without the browser: from a new m to the message with its pay, and to the first message."""
    sent, packer = [], Packer()

    def opened() -> WellSession:
        session = WellSession(well, load_recipe(), Saver(well, scratch))
        Packer().pack({"scene": session.scene()})
        return session

    def send(preview: dict) -> None:
        packer.pack({"preview": preview})
        sent.append(time.process_time() - start)

    session, (key, values) = opened(), _EDITS["m"]
    session.on_preview = send
    for value in values:
        start = time.process_time()
        session.type(key, str(value))
    return min(sent), *best_times(opened)


def view(scratch: Path) -> Iterator[str]:
    if not find_chromium():
        yield row("`petro view`", "no Chromium here", "", "", "", None)
        return
    well, kind = _well(scratch)
    with chromium() as browser:
        turns = [_turn(browser, well, scratch) for _ in range(_TURNS)]
        opening, *edits = map(min, zip(*turns, strict=True))
        for name, used in zip(_EDITS, edits, strict=True):
            work = f"`view`: from an edit of {name} to the screen, {kind} of {_ROWS:,} rows"
            yield within(work, used, "its first run, to the screen", opening, 0.25)
        edit, first = _own_share(well, scratch)
        work = "`view`: petro's own part of an edit of m, as far as the pay"
        beside = f"its part of the first run: {first:.2g} s"
        yield row(work, f"{edit:.2g} s", beside, f"{edit / first:.2f}", "", None)
        with _opened(browser, _synthetic(scratch, 10 * _ROWS), scratch) as (page, _):
            for share in (0.8, 0.02):
                start = _cpu(browser)
                frame = statistics.median(page.evaluate(_PAN, [share, _FRAMES]))
                cpu = f"CPU: {1000 * (_cpu(browser) - start) / _FRAMES:.0f} ms"
                work = (
                    f"`view`: one frame of a pan, with {share:.0%} of {10 * _ROWS:,} rows in view"
                )
                yield row(work, f"{frame:.0f} ms", cpu, "", "≤ 34 ms", frame <= 34)
