"""What the server remembers between requests. It is all in memory, under names that cannot be guessed."""

import secrets
from collections import OrderedDict
from typing import Generic, TypeVar

from fastapi import HTTPException

Item = TypeVar("Item")


class Shelf(Generic[Item]):
    """Keeps the `most` items that were used last. For the event loop's thread alone."""

    def __init__(self, most: int, when_gone: str) -> None:
        self._items: OrderedDict[str, Item] = OrderedDict()
        self._most = most
        self._when_gone = when_gone

    def add(self, item: Item) -> str:
        key = secrets.token_urlsafe(16)
        self.put(key, item)
        return key

    def put(self, key: str, item: Item) -> None:
        self._items[key] = item
        self._items.move_to_end(key)
        while len(self._items) > self._most:
            self._items.popitem(last=False)

    def get(self, key: str) -> Item | None:
        return self._items.get(key)

    def __getitem__(self, key: str) -> Item:
        if key not in self._items:
            raise HTTPException(404, self._when_gone)
        self._items.move_to_end(key)
        return self._items[key]
