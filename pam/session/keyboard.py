"""The one place that builds the prompt_toolkit session."""

import re
from collections import deque

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import PathCompleter
from prompt_toolkit.filters import Condition
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout.processors import TabsProcessor
from prompt_toolkit.lexers import DynamicLexer, SimpleLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.shortcuts import CompleteStyle

from pam.session.keys import Key, Offer, Typed
from pam.system.streams import styles_wanted


class Keyboard:
    def __init__(self) -> None:
        self.pasted: deque[str] = deque()  # whole lines of a paste, for the next questions
        self._unfinished = ""  # its last line, if that had no line end
        self._key = Key.ENTER
        self._selected = False
        output = create_output()
        if isinstance(output, Vt100_Output):
            # Only menus need the cursor's position, and asking stalls terminals that never reply.
            output.enable_cpr = False
        style = "underline" if styles_wanted() else ""
        plain, marked = SimpleLexer(style), SimpleLexer(style and "reverse")
        self._session: PromptSession[str] = PromptSession(
            lexer=DynamicLexer(lambda: marked if self._selected else plain),
            input_processors=[TabsProcessor(1, " ", " ", style)],  # a blank, as in an echo, not ^I
            complete_style=CompleteStyle.READLINE_LIKE,
            key_bindings=self._bindings(),
            enable_suspend=True,
            output=output,
        )
        self._session.app.key_processor.after_key_press += self._deselect

    def read(self, prompt: str, wants_file: bool, offer: Offer) -> Typed:
        self._session.completer = PathCompleter(expanduser=True) if wants_file else None
        offer, self._unfinished = Offer(self._unfinished) if self._unfinished else offer, ""
        self._key, self._selected = Key.ENTER, offer.selected and bool(offer.text)
        self._session.app.erase_when_done = False
        text = self._session.prompt(prompt, default=offer.text)
        return Typed(self._key, text)

    def _deselect(self, _: object) -> None:
        self._selected = False

    def _bindings(self) -> KeyBindings:
        bindings = KeyBindings()

        def insert(event: KeyPressEvent, text: str) -> None:
            if self._selected:
                event.current_buffer.text = ""
            event.current_buffer.insert_text(text)

        @bindings.add(Keys.BracketedPaste)
        def paste(event: KeyPressEvent) -> None:
            first, *others = re.split(r"\r\n|\r|\n", event.data)
            insert(event, first)
            if others:
                self._unfinished = others.pop()
                self.pasted.extend(others)
                event.current_buffer.validate_and_handle()

        @bindings.add(Keys.Any, filter=Condition(lambda: self._selected))
        def overtype(event: KeyPressEvent) -> None:
            insert(event, event.data)

        @bindings.add("tab", filter=Condition(lambda: self._session.completer is None))
        def tab(event: KeyPressEvent) -> None:
            insert(event, "\t")  # rows from a spreadsheet hold tabs

        @bindings.add("s-tab")
        @bindings.add("f1")
        def leave(event: KeyPressEvent) -> None:
            self._key = Key.HELP if event.key_sequence[0].key == Keys.F1 else Key.BACK
            event.app.erase_when_done = self._key is Key.BACK  # what stood there is no answer
            event.app.exit(result=event.current_buffer.text)

        return bindings
