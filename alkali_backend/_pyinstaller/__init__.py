"""Tells PyInstaller where our hook is. It finds this by an entry point."""

import os


def hook_folders() -> list[str]:
    return [os.path.dirname(__file__)]
