"""The engine's messages, with this package's names in place of the command line's."""

from __future__ import annotations

from typing import Mapping

from ._process import Message

#: Any other option is an argument of the same name.
ARGUMENTS = {"exact": "exact=True", "each": "bound_each", "out": "this function", "from": "basis"}

#: These advise what only the command line can do.
FOREIGN_REMEDIES = ("HELP", "WRITE_TO_FILE")


def argument(option: str) -> str:
    return ARGUMENTS.get(option, option.replace("-", "_"))


class Wording:
    """For the messages of one answer. `names` has ours for what the engine knows by a stand-in or a file."""

    def __init__(self, answer: Message, names: Mapping[str, str]) -> None:
        self._names = {**names, "standard input": "the input", "'hyperbern devices'": "hyperbern.devices()"}
        for mention in [*answer.get("options", []), *answer.get("remedies", [])]:
            if "option" in mention:
                self._names[mention["text"]] = self._ours(mention)

    def _ours(self, mention: Message) -> str:
        name = argument(mention["option"])
        if "variable" in mention:
            return f"{name}={{{self._names.get(mention['variable'], mention['variable'])!r}: (0, 1)}}"
        return f"{name}={mention['value']!r}" if "value" in mention else name

    def text(self, message: str) -> str:
        """Later lines quote the input, with a mark under the place, and so stay as they are."""
        first, newline, quoted = message.partition("\n")
        present = sorted((theirs for theirs in self._names if theirs in first), key=len, reverse=True)
        return self._replaced(first, present) + newline + quoted

    def _replaced(self, text: str, longest_first: list[str]) -> str:
        for k, theirs in enumerate(longest_first):
            if theirs in text:
                rest = longest_first[k + 1:]
                return self._names[theirs].join(self._replaced(part, rest) for part in text.split(theirs))
        return text

    def error(self, answer: Message) -> str:
        advice = [self.text(each["advice"]) for each in answer["remedies"] if each["remedy"] not in FOREIGN_REMEDIES]
        return "; ".join(filter(None, [self.text(answer["fault"]), ", or ".join(advice)]))
