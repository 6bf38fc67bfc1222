"""The mineral table: tool responses, thermal conductivity and elastic moduli.

Tool responses are the usual chart-book values, with the neutron on the limestone scale.
The neutron reads dolomite at 0.01–0.085, by tool generation and porosity: this is the middle.
Conductivities follow Horai (1971) and Brigaud and Vasseur (1989); moduli follow Mavko, Mukerji
and Dvorkin, The Rock Physics Handbook.
"""

from petro.base.frozen import frozen_value


@frozen_value
class Mineral:
    """One solid component of the rock."""

    name: str
    lithology: str
    density: float
    """g/cm³, as the density tool reads it."""
    neutron: float
    """v/v on the limestone scale."""
    slowness: float
    """µs/ft."""
    photoelectric: float
    """b/e."""
    conductivity: float
    """W/(m·K) at 20 °C."""
    bulk_modulus: float
    """GPa."""
    shear_modulus: float
    """GPa."""


MINERALS = {
    mineral.name: mineral
    for mineral in (
        Mineral("quartz", "sandstone", 2.65, -0.05, 55.5, 1.81, 7.7, 36.6, 45.0),
        Mineral("calcite", "limestone", 2.71, 0.0, 47.6, 5.08, 3.4, 76.8, 32.0),
        Mineral("dolomite", "dolomite", 2.87, 0.04, 43.5, 3.14, 5.5, 94.9, 45.0),
        Mineral("anhydrite", "anhydrite", 2.98, -0.02, 50.0, 5.05, 5.4, 56.1, 29.1),
        Mineral("halite", "salt", 2.04, -0.03, 67.0, 4.65, 6.1, 24.8, 14.9),
        Mineral("coal", "coal", 1.40, 0.55, 125.0, 0.20, 0.3, 5.0, 2.0),
        Mineral("kerogen", "shale", 1.30, 0.65, 160.0, 0.20, 0.3, 2.9, 2.7),
        # Its tool responses are picked from the logs. Conductivity and moduli are those of its
        # solids, clay with silt: the water that it holds is PHIT less PHIE.
        Mineral("shale", "shale", 2.45, 0.35, 95.0, 3.30, 2.6, 25.0, 9.0),
    )
}
