"""What a job raises."""


class SkipdownError(RuntimeError):
    """A job could not run, as without Java."""


class BadInputError(SkipdownError, ValueError):
    """The data or the options cannot be used. The message names the remedy."""


class SkipdownWarning(UserWarning):
    """A doubt about the data, or a subject that failed. Its code ends the message, in brackets."""
