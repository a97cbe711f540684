"""What goes wrong, in the command line's own words."""


class SondeError(Exception):
    """The study or the command failed. Finished runs are kept."""


class InputError(SondeError, ValueError):
    """A workflow, a table or a function that Sonde cannot use."""


class SondeWarning(UserWarning):
    """Something to know before trusting a result."""
