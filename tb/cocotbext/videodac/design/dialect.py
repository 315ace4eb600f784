"""Edits for what is common in designs, but more than Icarus 11 can read."""

from pyslang.syntax import SyntaxKind

from cocotbext.videodac.design.editor import MEMBER_LISTS, Editor, find, nodes_in, tokens

_ASSERTIONS = (
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.SequenceDeclaration,
    SyntaxKind.ConcurrentAssertionMember,
)


def suit_icarus(editor: Editor) -> None:
    _repeat_port_types(editor)
    for member in find(
        editor.root, SyntaxKind.EmptyMember, *_ASSERTIONS
    ):  # `end;`, and what is switched off anyway
        if member.parent.kind in MEMBER_LISTS:
            editor.replace(member, "")
    for parameter in find(editor.root, SyntaxKind.ParameterDeclaration):
        if parameter.type.kind == SyntaxKind.StringType:
            editor.replace(parameter.type, "")


def _repeat_port_types(editor: Editor) -> None:
    """As in `output reg a = 1, b = 1`."""
    for port_list in find(editor.root, SyntaxKind.AnsiPortList):
        header = ""
        for port in nodes_in(port_list.ports):
            if port.kind != SyntaxKind.ImplicitAnsiPort:
                continue
            if any(token.rawText for token in tokens(port.header)):
                header = " ".join(token.rawText for token in tokens(port.header) if not token.isMissing)
            elif port.declarator.initializer:
                editor.before(port.declarator, header)
