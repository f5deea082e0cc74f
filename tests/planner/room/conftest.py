import pytest

from planner.room import rounds
from planner.room.room import Room
from planner.work.open_community import OpenCommunity


class Workshop:
    def __init__(self, workspace, plan):
        self.room, self.host = Room(workspace), OpenCommunity.unsaved(workspace, plan)
        self.secret = rounds.invite(self.room, self.host).join_secret

    def join(self, phone):
        return self.room.join(self.secret, phone)

    def answer(self, phone, **ticks):
        answer = {question: tuple(boxes) for question, boxes in ticks.items()}
        return self.room.answer(self.secret, phone, self.join(phone).about, answer)

    def saved(self):
        return OpenCommunity.reopen(self.room.workspace, self.host.id).plan


@pytest.fixture
def workshop(workspace):
    return lambda plan: Workshop(workspace, plan)
