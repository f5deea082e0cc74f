"""Sentences as data: a whole English template with named places, put into words when shown.

Write `message("Home {home} is closed.", home=home.name)`. Never glue a sentence from parts: a
translator needs to see it whole, and to move its places. This package is not public API.

- The page translates in `ui/text.py`; pass a message through `shown` before it goes straight to
  Streamlit. Elsewhere use `in_language`, or `for_display`, which also keeps right-to-left names
  from turning the words around them.
- Join messages with `joined`, `lines` or `listed`. `+` and `str.join` leave only the English.
- A number or a date in a place is written as the language writes it, so pass a port or a year as
  text.
- `plural` has a form for each count, and `in_context` tells two meanings of one word apart.
- HTML templates call `message` too. The map's words are in `ui/canvas/words.py`.
"""

from solvers.text.direction import contained as contained
from solvers.text.language import ENGLISH as ENGLISH
from solvers.text.language import Language as Language
from solvers.text.messages import Message as Message
from solvers.text.messages import decimal as decimal
from solvers.text.messages import for_display as for_display
from solvers.text.messages import in_context as in_context
from solvers.text.messages import in_language as in_language
from solvers.text.messages import joined as joined
from solvers.text.messages import lines as lines
from solvers.text.messages import listed as listed
from solvers.text.messages import message as message
from solvers.text.messages import plural as plural
from solvers.text.messages import quoted as quoted
from solvers.text.messages import value_of as value_of
