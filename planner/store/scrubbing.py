"""Taking erased households out of the records of one plan, or of one side of a change."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from planner.editing.basics import UNGROUPED
from planner.files.community.fields import PARTS
from planner.store.changes import Record
from solvers.model.departures import forgetting

_STRUCK = "…"
_DAYS = ("moved_in_on", "moved_out_on", "left_on")


def pattern_for(names: Collection[str]) -> re.Pattern[str]:
    """Whole words only. With no names, it matches nothing."""
    choices = "|".join(map(re.escape, sorted(names, key=len, reverse=True))) or "(?!)"
    return re.compile(rf"(?<!\w)(?:{choices})(?!\w)", re.IGNORECASE)


@dataclass(frozen=True)
class Scrubber:
    gone: Mapping[str, str]
    """The ids that are erased at this point of the history, each with its nameless one."""
    mentions: re.Pattern[str]
    fingerprints: Collection[str]

    def drops(self, part: str, record: Any) -> bool:
        return part == "refugees" and record["id"] in self.gone

    def record(self, part: str, record: Any) -> Any:
        if part in ("links", "places"):
            return record
        owner = record.get("household" if part == "stays" else "id")
        if part in ("inhabitants", "stays", "departed") and owner in self.gone:
            return self._nameless(part, record, self.gone[owner])
        if part in ("inhabitants", "refugees"):
            record = self._without_ties(part, record)
        if record.get("occupied_by") in self.gone:
            record = {key: value for key, value in record.items() if key != "occupied_by"}
        if record.get("made_of"):
            record = record | {"made_of": [self.record(part, room) for room in record["made_of"]]}
        texts = [key for key in ("note", "on_hold") if key in record]
        return record | {key: self.text(record[key]) for key in texts} if texts else record

    def text(self, text: str) -> str:
        return self.mentions.sub(_STRUCK, text)

    def memory(self, remembered: Record) -> Record:
        own = {f"household {name}" for name in self.gone}
        last_listed = {
            subject: {fact: self.text(said) for fact, said in facts.items()}
            for subject, facts in remembered.get("last_listed", {}).items()
            if subject not in own
        }
        kept = remembered | {
            "last_listed": last_listed,
            "opening": self.text(remembered.get("opening", "")),
            "option_names": {
                letter: self.text(name)
                for letter, name in remembered.get("option_names", {}).items()
            },
            "erased": sorted({*remembered.get("erased", ()), *self.fingerprints}),
        }
        return {key: value for key, value in kept.items() if value}

    def _nameless(self, part: str, record: Record, name: str) -> Record:
        """What the overview counts. A resident's home stays lived in."""
        if part == "inhabitants":
            group = {"group": UNGROUPED} if "group" in record else {}
            return {"id": name, "home": record["home"], **group, "withdrawn": True}
        months = {key: f"{record[key][:7]}-01" for key in _DAYS if key in record}
        owner = "household" if part == "stays" else "id"
        return {owner: name, "size": record.get("size", 1), **months}

    def _without_ties(self, part: str, record: Record) -> Record:
        if self.gone and "hedonic" in record.get("approves", ()):
            agent = PARTS[part].from_record(record)
            if (forgetful := forgetting(agent, self.gone.keys())) is not agent:
                record = PARTS[part].to_record(forgetful)
        if not self.gone.keys().isdisjoint(record.get("relatives", ())):
            record = record | {"relatives": [r for r in record["relatives"] if r not in self.gone]}
        wishes = record.get("wishes", ())
        if any(wish.get("relative") in self.gone for wish in wishes):
            record = record | {"wishes": [w for w in wishes if w.get("relative") not in self.gone]}
            if record.get("wishes_assumed") and not record["wishes"]:
                del record["wishes"], record["wishes_assumed"]
        return record
