"""Speed, memory and accuracy beside the peers: ``make bench``."""

from support import checkout

checkout.register()
