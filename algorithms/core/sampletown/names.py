"""Made-up names. They are data, like a real town's, and so are not translated."""

from __future__ import annotations

import numpy as np

_WORDS = """
Abbey Acorn Alder Anchor Archer Ash Baker Barley Beacon Beech Bell Birch Bramble Brewery Brook
Canal Castle Cedar Chapel Cherry Chestnut Clover College Cooper Copper Crown Dove Elm Falcon Fern
Ferry Forge Foundry Fountain Garden Granary Grove Guild Harbour Hawthorn Hazel Heather Heron
Highfield Holly Ivy Juniper Kestrel Kiln King Lantern Larch Laurel Linden Maple Market Mason Meadow
Mill Mint Oak Orchard Otter Pine Poplar Potter Priory Quarry Queen Raven Rose Rowan Saddler Spring
Station Swan Tanner Thistle Tower Union Vine Walnut Weaver Well Willow Windmill Wren Yew
"""
WORDS = _WORDS.split()


def street_names(keys: np.ndarray, kinds: list[str], rng: np.random.Generator) -> np.ndarray:
    """Returns (n,) names, one for each distinct key. None repeats until all have been used."""
    stock = rng.permutation([f"{word} {kind}" for word in WORDS for kind in kinds]).astype(object)
    _, street = np.unique(keys, return_inverse=True)
    return stock[street % len(stock)]


def place_names(categories: list[str], rng: np.random.Generator) -> list[str]:
    words = rng.integers(len(WORDS), size=len(categories)).tolist()
    return [f"{WORDS[word]} {kind.title()}" for word, kind in zip(words, categories)]
