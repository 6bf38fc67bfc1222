"""What a user can say about how to read a well."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from pathlib import Path

from petro.base.frozen import frozen_value


@frozen_value
class ReadOptions:
    """The keys of a recipe's [input] table that bear on the logs. Names match in any case."""

    more_logs: Sequence[str | Path] = ()
    ignore: Sequence[str] = ()
    curves: Mapping[str, str] = field(default_factory=dict)
    """The mnemonic to use for a standard curve."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The true unit of a mnemonic."""
    neutron_scale: str | None = None
    encoding: str | None = None

    def ignores(self, name: str) -> bool:
        return any(name.upper() == ignored.upper() for ignored in self.ignore)

    def unit_of(self, mnemonic: str) -> str | None:
        return next((u for name, u in self.units.items() if name.upper() == mnemonic.upper()), None)

    def role_of(self, mnemonic: str) -> str | None:
        chosen = (role for role, name in self.curves.items() if name.upper() == mnemonic.upper())
        return next(chosen, "").upper() or None

    def mnemonic_for(self, role: str) -> str | None:
        return next((m.upper() for name, m in self.curves.items() if name.upper() == role), None)
