"""What was skipped or assumed while reading, kept so that every result can report it."""

from dataclasses import dataclass, field


@dataclass
class Remarks:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def extend(self, other: "Remarks") -> None:
        for text in other.notes:
            self.note(text)
        for text in other.warnings:
            self.warn(text)
