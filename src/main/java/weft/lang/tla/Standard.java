package weft.lang.tla;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that the language and its standard modules define. After each name stands a digit for each argument. */
final class Standard {
    private static final Map<String, Binding> LANGUAGE = parse(
            "TRUE FALSE BOOLEAN STRING = 00 # 00 \\in 00 \\notin 00 \\subseteq 00 \\cup 00 \\cap 00 \\ 00 \\X 00 /\\ 00 \\/ 00 => 00 <=> 00"
                    + " ~ 0 SUBSET 0 UNION 0 DOMAIN 0 ' 0 UNCHANGED 0 ENABLED 0 [] 0 <> 0 ~> 00 -+-> 00 \\cdot 00");

    private static final String NATURALS = "Nat + 00 - 00 * 00 ^ 00 < 00 > 00 <= 00 >= 00 % 00 \\div 00 .. 00";
    private static final String INTEGERS = NATURALS + " Int -. 0";
    private static final String SEQUENCES = "Seq 0 Len 0 \\o 00 Append 00 Head 0 Tail 0 SubSeq 000 SelectSeq 01";
    private static final String FINITE_SETS = "IsFiniteSet 0 Cardinality 0";
    private static final String TLC =
            "Print 00 PrintT 0 Assert 00 JavaTime TLCGet 0 TLCSet 00 :> 00 @@ 00 Permutations 0"
                    + " SortSeq 02 RandomElement 0 Any ToString 0 TLCEval 0";

    /** Stands for the standard modules together, in {@link #moduleOrEmpty}. No module has this name. */
    static final String EVERYTHING = "$standard";

    /** Marks the operators as weft's own library sees them, which a configuration cannot replace. */
    private static final String INTERNAL = "$internal ";

    private static final Map<String, String> MODULES = Map.ofEntries(
            Map.entry("Naturals", NATURALS),
            Map.entry("Integers", INTEGERS),
            Map.entry("Reals", INTEGERS + " Real / 00 Infinity"),
            Map.entry("Sequences", SEQUENCES),
            Map.entry("FiniteSets", FINITE_SETS),
            Map.entry("TLC", TLC),
            Map.entry(
                    "Bags",
                    TLC + " IsABag 0 BagToSet 0 SetToBag 0 BagIn 00 EmptyBag (+) 00 (-) 00 BagUnion 0 \\sqsubseteq 00"
                            + " SubBag 0 BagOfAll 10 BagCardinality 0 CopiesIn 00"),
            Map.entry(EVERYTHING, String.join(" ", INTEGERS, SEQUENCES, FINITE_SETS, TLC)));

    /** The standard module whose operators another passes on. */
    private static final Map<String, String> BASES = Map.of("Integers", "Naturals", "Reals", "Integers", "Bags", "TLC");

    /** Libraries of proofs, of which checking needs only what they pass on from the standard modules. */
    private static final Map<String, String> PROOF_LIBRARIES = Map.of(
            "TLAPS",
            "",
            "NaturalsInduction",
            INTEGERS,
            "WellFoundedInduction",
            INTEGERS,
            "FiniteSetTheorems",
            String.join(" ", INTEGERS, FINITE_SETS, SEQUENCES),
            "SequenceTheorems",
            INTEGERS + " " + SEQUENCES,
            "FunctionTheorems",
            INTEGERS,
            "BagsTheorems",
            INTEGERS + " " + FINITE_SETS,
            "SequencesExtTheorems",
            INTEGERS + " " + SEQUENCES);

    /** These take any number of operands when they are written as lists or chains. */
    static final Set<String> VARIADIC = Set.of("/\\", "\\/", "\\X");

    private Standard() {}

    static @Nullable Binding ofLanguage(String name) {
        return LANGUAGE.get(name);
    }

    static @Nullable Map<String, Binding> module(String name) {
        String names = MODULES.getOrDefault(name, PROOF_LIBRARIES.get(name));
        return names == null ? null : parse(names);
    }

    static boolean isProofLibrary(String name) {
        return PROOF_LIBRARIES.containsKey(name);
    }

    static @Nullable String baseOf(String name) {
        return BASES.get(name);
    }

    /** The operators that weft's own library is written in. */
    static Map<String, Binding> ofLibrary() {
        Map<String, Binding> bindings = moduleOrEmpty(EVERYTHING);
        bindings.keySet().removeAll(Set.of("SelectSeq", "SortSeq"));
        bindings.putAll(parse("AtIndices 00 InOrder 0 SubsetsOfSize 00 BitAnd 00 BitOr 00 BitXor 00 Refuse 00"));
        bindings.replaceAll((name, binding) -> new Binding.Primitive(INTERNAL + name, binding.signature()));
        return bindings;
    }

    /** The operator that a primitive stands for, whoever uses it. */
    static String operatorOf(String primitive) {
        return primitive.startsWith(INTERNAL) ? primitive.substring(INTERNAL.length()) : primitive;
    }

    static Map<String, Binding> moduleOrEmpty(String name) {
        return parse(MODULES.getOrDefault(name, ""));
    }

    /** The smallest standard module that defines a name. */
    static Optional<String> moduleWith(String name) {
        return List.of("Naturals", "Integers", "Sequences", "FiniteSets", "TLC", "Bags", "Reals").stream()
                .filter(module -> moduleOrEmpty(module).containsKey(name))
                .findFirst();
    }

    private static Map<String, Binding> parse(String names) {
        Map<String, Binding> bindings = new LinkedHashMap<>();
        String[] words = names.isEmpty() ? new String[0] : names.split(" ", -1);
        for (int i = 0; i < words.length; i++) {
            String name = words[i];
            List<Integer> signature = new ArrayList<>();
            if (i + 1 < words.length && Character.isDigit(words[i + 1].charAt(0))) {
                words[++i].chars().forEach(digit -> signature.add(digit - '0'));
            }
            bindings.put(name, new Binding.Primitive(name, List.copyOf(signature)));
        }
        return bindings;
    }
}
