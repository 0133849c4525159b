package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.core.Register;

/** Hands out a register for each variable in each of the states that formulas speak of. */
final class RegisterTable {
    private record Key(int bank, Binding variable) {}

    /** What an imagined state is for; equal purposes share a bank. */
    private record Purpose(BankPair banks, Elaboration.Instantiation instantiation, boolean isMiddle) {}

    final List<Register> registers = new ArrayList<>();
    private final List<Binding> variables = new ArrayList<>();
    private final Map<Key, Integer> numbers = new HashMap<>();
    private final Map<Purpose, Integer> banks = new HashMap<>();

    RegisterTable(List<Binding.Declared> declared) {
        for (int bank : List.of(Register.CURRENT, Register.NEXT)) {
            declared.forEach(each -> register(bank, each, each.name().text()));
        }
    }

    /** The register of the same variable in another bank. */
    int inBank(int bank, int register) {
        return register(
                bank,
                variables.get(register),
                registers.get(register).variable().replace("'", ""));
    }

    int register(int bank, Binding variable, String name) {
        return numbers.computeIfAbsent(new Key(bank, variable), key -> {
            variables.add(variable);
            registers.add(new Register(bank == Register.CURRENT ? name : name + "'", bank));
            return registers.size() - 1;
        });
    }

    /** The banks of the action under an ENABLED. One in a shared definition belongs to the instance that is asking. */
    BankPair enabled(BankPair outer, Elaboration.Instantiation instantiation) {
        int bank = imagined(outer, instantiation, false);
        boolean isShared = instantiation.isRoot() && outer.enabledIn() != null;
        return new BankPair(outer.now(), bank, isShared ? outer.enabledIn() : instantiation, bank);
    }

    /** The bank of the state that an ENABLED asks about, or of the one in the middle of two composed actions. */
    int imagined(BankPair outer, Elaboration.Instantiation instantiation, boolean isMiddle) {
        Purpose purpose = new Purpose(outer, instantiation, isMiddle);
        return banks.computeIfAbsent(purpose, key -> Register.NEXT + 1 + banks.size());
    }
}
