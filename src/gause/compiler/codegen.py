"""Shortening numba's compilation, by optimising each kernel once, with its helpers.

numba optimises each function and turns it into machine code, and then does both again inside every
caller, so a helper three calls deep is compiled four times. Here a function that Python cannot call
is only translated, be it one of our helpers or numba's own `min` or `rng.poisson`. It is optimised
once, as part of the kernel.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from llvmlite import binding, ir
from numba.core import cgutils, types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock

# How the names begin that numba gives to a function's environment, and to its entry from Python.
_ENVIRONMENT, _ENTRY = "_ZN08NumbaEnv", "_ZN7cpython"


@contextmanager
def optimising_once(codegen: Any) -> Iterator[None]:
    """Around the compilation of a kernel. The lock keeps other threads' functions out of it."""
    with global_compiler_lock:
        previous, codegen._library_class = codegen._library_class, _Library
        try:
            yield
        finally:
            codegen._library_class = previous


def without_constants(arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """To numba each constant argument is a type of its own, which asks for another compilation."""
    constants = (types.IntegerLiteral, types.BooleanLiteral)
    return tuple(each.literal_type if isinstance(each, constants) else each for each in arguments)


class _Library(JITCodeLibrary):
    """One function's code, with all that it calls."""

    def _optimize_functions(self, module: Any) -> None:
        """numba would also set up the passes, which is slow, for each function merely declared."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration and not function.name.startswith("cfunc."):
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        if not self._is_helper():
            super()._optimize_final_module()

    def _finalize_final_module(self) -> None:
        """Of a helper, load only the pointers to the environments, which numba goes on to set."""
        if not self._is_helper():
            super()._finalize_final_module()
            return
        self._finalize_dynamic_globals()
        pointers = self._codegen._create_empty_module(self.name)
        for name in self._environments():
            pointer = ir.GlobalVariable(pointers, cgutils.voidptr_t, name)
            pointer.linkage, pointer.initializer = "common", cgutils.voidptr_t(None)
        self._codegen._add_module(binding.parse_assembly(str(pointers)))
        self._codegen._engine.finalize_object()
        self._finalized = True

    def _is_helper(self) -> bool:
        entered = any(each.name.startswith(_ENTRY) for each in self._final_module.functions)
        return bool(self._environments()) and not entered

    def _environments(self) -> list[str]:
        names = (variable.name for variable in self._final_module.global_variables)
        return [name for name in names if name.startswith(_ENVIRONMENT)]
