"""The one place that builds the prompt_toolkit session."""

import re
from collections import deque

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import PathCompleter
from prompt_toolkit.filters import Condition
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout.processors import TabsProcessor
from prompt_toolkit.lexers import SimpleLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.shortcuts import CompleteStyle

from pam.system.streams import styles_wanted


class Keyboard:
    def __init__(self) -> None:
        self.pasted: deque[str] = deque()  # whole lines of a paste, for the next questions
        self._unfinished = ""  # its last line, if that had no line end
        output = create_output()
        if isinstance(output, Vt100_Output):
            # Only menus need the cursor's position, and asking stalls terminals that never reply.
            output.enable_cpr = False
        style = "underline" if styles_wanted() else ""
        self._session: PromptSession[str] = PromptSession(
            lexer=SimpleLexer(style),
            input_processors=[TabsProcessor(1, " ", " ", style)],  # a blank, as in an echo, not ^I
            complete_style=CompleteStyle.READLINE_LIKE,
            key_bindings=self._bindings(),
            enable_suspend=True,
            output=output,
        )

    def read(self, prompt: str, wants_file: bool) -> str:
        self._session.completer = PathCompleter(expanduser=True) if wants_file else None
        start, self._unfinished = self._unfinished, ""
        return self._session.prompt(prompt, default=start)

    def _bindings(self) -> KeyBindings:
        bindings = KeyBindings()

        @bindings.add(Keys.BracketedPaste)
        def paste(event: KeyPressEvent) -> None:
            first, *others = re.split(r"\r\n|\r|\n", event.data)
            event.current_buffer.insert_text(first)
            if others:
                self._unfinished = others.pop()
                self.pasted.extend(others)
                event.current_buffer.validate_and_handle()

        @bindings.add("tab", filter=Condition(lambda: self._session.completer is None))
        def tab(event: KeyPressEvent) -> None:
            event.current_buffer.insert_text("\t")  # rows from a spreadsheet hold tabs

        return bindings
