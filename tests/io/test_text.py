"""Text that is read in pieces is the text of the whole file."""

import pytest

from petro.base.notes import Notes
from petro.io.text import decode, read_text


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16-le", "utf-16"])
@pytest.mark.parametrize("ending", ["", "20 °C\r\n", "\x1a"])
def test_a_long_file_is_read_as_a_whole(tmp_path, encoding, ending):
    content = ("1234.5 67.8\r\n" * 90_000 + ending).encode(encoding)
    (path := tmp_path / "long.las").write_bytes(content)
    assert read_text(path, None, Notes()) == decode(content, None, Notes(), path)
