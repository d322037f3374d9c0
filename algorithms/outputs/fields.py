"""The fields of the outputs."""

from __future__ import annotations

from ..core.text import tr


def field_aliases() -> dict[str, str]:
    """What each field of an output means."""
    return {
        "PathIndex": tr("Route number"),
        "Route": tr("Stop ids in order"),
        "Pop": tr("People served"),
        "POI": tr("Places served"),
        "Dist": tr("Length (m)"),
        "Role": tr("Role on the shortlist"),
        "Rank": tr("Rank (1 is best)"),
        "Stops": tr("Number of stops"),
        "MinGap": tr("Shortest leg (m)"),
        "MaxGap": tr("Longest leg (m)"),
        "LongLegs": tr("Over-long legs"),
        "Turns": tr("Turns of over 45°"),
        "Directness": tr("Length over the straight line"),
        "StopsAt": tr("Stops' distances along the line (m)"),
        "Pop_gain": tr("More people (%)"),
        "POI_gain": tr("More places (%)"),
        "Dist_gain": tr("Shorter by (%)"),
        "Beats": tr("Beats the existing line (1 is yes)"),
        "Pop_kept": tr("People who keep a stop"),
        "Pop_lost": tr("People who lose their stop"),
        "Pop_new": tr("People who gain a stop"),
        "Stops_kept": tr("Stops kept"),
        "Stops_gone": tr("Stops removed"),
        "Stops_new": tr("New stops"),
        "Stops_made": tr("Stops to build"),
        "Caveats": tr("Why the gains are in doubt"),
        "Minutes": tr("Running time, one way (min)"),
        "Vehicles": tr("Vehicles needed"),
        "Cost": tr("Cost of a day"),
        "Room": tr("Room for improvement (%)"),
        "Reason": tr("Why not reviewed"),
        "Warnings": tr("Warnings about this line"),
        "Base_pop": tr("People served today"),
        "Base_poi": tr("Places served today"),
        "Base_dist": tr("Length today (m)"),
        "seq": tr("Order along the route"),
        "Along": tr("From the origin (m)"),
        "Bearing": tr("Direction of travel (°)"),
        "Side": tr("Kerb side"),
        "pop": tr("People within reach"),
        "poi": tr("Places within reach"),
        "local_I": tr("Local Moran's I"),
        "local_p": tr("Local Moran's p"),
        "cluster": tr("Cluster (HH, LL, HL, LH, ns)"),
        "Gi_z": tr("Getis-Ord Gi* z"),
        "Gi_p": tr("Getis-Ord Gi* p"),
        "hotspot": tr("Hot spot (3) to cold spot (-3)"),
    }
