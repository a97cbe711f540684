"""The command line, from the engine that this package holds."""

import os
import sys

from ._errors import SondeError
from ._installation import launch


def main() -> None:
    try:
        command, environment = launch()
    except SondeError as error:
        sys.exit(f"error: {error}")
    os.execve(command[0], command + sys.argv[1:], environment)


if __name__ == "__main__":
    main()
