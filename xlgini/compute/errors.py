"""Why a measure has no value."""


class InequalityError(ValueError):
    """The base class. When one element is at fault, it is `argument[index]`, flattened.

    With no `index`, an `argument` of "values" says that they are at fault together, as for a negative total.
    """

    def __init__(
        self, reason: str, argument: str | None = None, index: int | None = None, mend: str = ""
    ) -> None:
        place = "" if index is None else f" ({argument}[{index}])"
        super().__init__(f"{reason}{place}; {mend}" if mend else f"{reason}{place}")
        self.reason, self.argument, self.index, self.mend = reason, argument, index, mend


class InputError(InequalityError):
    """An argument has the wrong type, shape or spelling."""


class UndefinedError(InequalityError):
    """The measure divides by zero: no values, a total of 0, or too few to correct."""


class DomainError(InequalityError):
    """A number lies outside what the measure accepts."""
