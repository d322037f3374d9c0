"""What the Makefile runs. None of it ships in the plugin."""

from support import checkout

checkout.register()
