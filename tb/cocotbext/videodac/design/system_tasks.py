"""Edits to the design's system tasks, so that it reads the right files and writes none of the user's."""

import re

from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.console import ANSWER_FILE, QUESTION
from cocotbext.videodac.design.editor import Editor, Node, enclosing, find, names, nodes_in
from cocotbext.videodac.design.outline import HARNESS

_STDIN = "32'h8000_0000"
# Only one simulator would stop for $error, and only one would take $stop for the end.
_RENAMED = {"$error": "$warning", "$stop": "$finish"}


def tame_system_tasks(editor: Editor, icarus: bool) -> None:
    for name in find(editor.root, SyntaxKind.SystemName):
        task = name.systemIdentifier.valueText
        call = name.parent
        listed = call.arguments if call.kind == SyntaxKind.InvocationExpression else None
        arguments = nodes_in(listed.parameters) if listed else []
        statement = enclosing(name, SyntaxKind.ExpressionStatement)
        if task.startswith("$dump") and statement:
            editor.replace(statement, "begin end")
        elif task in _RENAMED and statement:
            editor.replace(name, _RENAMED[task])
        elif arguments and task.startswith(("$readmem", "$writemem", "$fopen")):
            mode = editor.text(arguments[-1]).strip()
            if task.startswith("$readmem") or (task == "$fopen" and mode in ('"r"', '"rb"')):
                if statement:
                    _ask_for_file(editor, statement, task, arguments[0], icarus)
            else:
                editor.replace(arguments[0], _output_name(editor, arguments[0]))


def _ask_for_file(editor: Editor, statement: Node, task: str, file: Node, icarus: bool) -> None:
    """The name may be known only at run time, so the design asks then, and waits for the answer."""
    name, again = editor.text(file), '""'
    if icarus and not find(file, SyntaxKind.SystemName) and not names(file) & _string_variables(editor):
        again = (
            f"{{{HARNESS}.space, {name}}}"  # Icarus prints nothing for a constant that is wider than its text
        )
    question = f'$display("{QUESTION} {task} {editor.line(statement)} %0s\\t%0s", {name}, {again}); $fflush;'
    editor.before(statement, f'begin {question} if ($fgetc({_STDIN}) == "y")')
    editor.replace(file, f'"{ANSWER_FILE}"')
    editor.after(statement, "end")


def _string_variables(editor: Editor) -> set[str]:
    typed = (found.parent for found in find(editor.root, SyntaxKind.StringType))
    return set().union(*(names(item) for item in typed if item.kind == SyntaxKind.DataDeclaration))


def _output_name(editor: Editor, file: Node) -> str:
    """The simulator runs in a folder of its own, inside the work folder."""
    stated = re.fullmatch(r'"(?:[^"]*[/\\])?([\w .-]+)"', editor.text(file).strip())
    return f'"../written-{stated[1] if stated else f"{editor.line(file)}.txt"}"'
