package weft.lang.tla.library;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Builtin;

/** The operators that the language and its standard modules define, each with its signature. */
public final class StandardModules {
    /** Stands for the standard modules together. No module has this name. */
    public static final String EVERYTHING = "$standard";

    /**
     * Each line has a module and operators of its own. After a name stands a digit for each argument, which says how many
     * arguments that one takes; and then the core's {@link Builtin} that is this very operator, if there is one.
     */
    private static final String TABLE = """
            $language: TRUE, FALSE, BOOLEAN, STRING STRINGS, = 00 EQUAL, # 00, \\in 00 MEMBER, \\notin 00, \\subseteq 00
            $language: \\cup 00 UNION, \\cap 00 INTERSECTION, \\ 00 DIFFERENCE, \\X 00 PRODUCT, SUBSET 0 SUBSETS, UNION 0
            $language: /\\ 00 AND, \\/ 00 OR, => 00, <=> 00, ~ 0 NOT, DOMAIN 0 DOMAIN
            $language: ' 0, UNCHANGED 0, ENABLED 0, \\cdot 00, [] 0 ALWAYS, <> 0 EVENTUALLY, ~> 00, -+-> 00
            $constructs: $if IF, $set SET, $tuple TUPLE, $record RECORD, $records RECORDS, $functions FUNCTIONS
            Naturals: Nat NATURALS, + 00 PLUS, - 00 MINUS, * 00 TIMES, ^ 00 POWER, < 00 LESS, > 00, <= 00 AT_MOST, >= 00
            Naturals: % 00 REMAINDER, \\div 00 QUOTIENT, .. 00 RANGE
            Integers: Int INTEGERS, -. 0
            Sequences: Seq 0 SEQUENCES, Len 0 LENGTH, \\o 00 CONCATENATE, Append 00 APPEND, Head 0 HEAD, Tail 0 TAIL
            Sequences: SubSeq 000 SUBSEQUENCE, SelectSeq 01
            FiniteSets: IsFiniteSet 0 IS_FINITE, Cardinality 0 CARDINALITY
            TLC: Print 00 PRINT, PrintT 0 PRINT, Assert 00 ASSERT, JavaTime CLOCK, TLCGet 0, TLCSet 00, :> 00, @@ 00 MERGE
            TLC: Permutations 0 PERMUTATIONS, SortSeq 02, RandomElement 0 DRAW, Any EVERYTHING, ToString 0 TO_STRING, TLCEval 0
            Bags: IsABag 0 IS_BAG, BagToSet 0, SetToBag 0, BagIn 00, EmptyBag, (+) 00, (-) 00, BagUnion 0, \\sqsubseteq 00
            Bags: SubBag 0, BagOfAll 10, BagCardinality 0, CopiesIn 00
            Reals: Real, / 00, Infinity
            $library: AtIndices 00 SELECT, InOrder 0 ELEMENTS, SubsetsOfSize 00 SUBSETS_OF_SIZE, Refuse 00 FAIL
            $library: Stored 00 GET_GLOBAL, AllStored GLOBALS, Progress 0 PROGRESS, Setting 0 SETTING, StepInto 0 STEP_INTO
            $library: FailingRun COUNTEREXAMPLE, ActionCounts COVERAGE
            $library: Fault 0 FAULT, Defer 0 DEFER, Hash 0 FINGERPRINT, ModelValue 0 MODEL_VALUE
            $library: DrawSubset 00 DRAW_SUBSET, Generated 0 GENERATED, Cached 00, RunSoFar, ValueOfName 0, Caution 00
            $library: BitAnd 00 BIT_AND, BitOr 00 BIT_OR, BitXor 00 BIT_XOR, Fold 200, ValuesOf 0 VALUES, IsBag 0 IS_BAG
            $library: LeastOf 0 LEAST, GreatestOf 0 GREATEST, Reachable 00 REACHABLE, InTwoForms 00 IN_TWO_FORMS
            $library: Concatenation 0 CONCATENATION, IndexOfElement 00 INDEX_OF_ELEMENT, IndexOfPart 00 INDEX_OF_PART
            $library: OccursAt 000 OCCURS_AT, ReplaceParts 000 REPLACE_PARTS, OnCircle 00000 ON_CIRCLE
            $library: FitsDistribution 000 FITS_DISTRIBUTION, Format 00 FORMAT, FormatStrings 00 FORMAT_STRINGS
            $library: AsInteger 0 TO_INTEGER, AsJson 0 TO_JSON, AsJsonArray 0 TO_JSON_ARRAY, AsJsonObject 0 TO_JSON_OBJECT
            $library: AsJsonLines 0 TO_JSON_LINES, ReadJson 0 READ_JSON, ReadJsonLines 0 READ_JSON_LINES
            $library: ReadTable 000 READ_TABLE, CountLines 0 COUNT_LINES, ReadText 00 READ_TEXT, ReadBinary 00 READ_BINARY
            $library: Environment ENVIRONMENT, Current 0 CURRENT_FILE
            $library: Write 0000 WRITE, TryWrite 0000 TRY_WRITE, WriteBinary 000 WRITE_BINARY, Run 00 RUN
            """;

    /** The standard module whose operators another passes on. */
    private static final Map<String, String> BASES = Map.of("Integers", "Naturals", "Reals", "Integers", "Bags", "TLC");

    /** Libraries of proofs, of which checking needs only the modules that they extend. */
    private static final Map<String, List<String>> PROOF_LIBRARIES = Map.ofEntries(
            Map.entry("TLAPS", List.of()),
            Map.entry("NaturalsInduction", List.of("Integers")),
            Map.entry("WellFoundedInduction", List.of("Integers")),
            Map.entry("FiniteSetTheorems", List.of("Integers", "FiniteSets", "Sequences", "Functions")),
            Map.entry("SequenceTheorems", List.of("Integers", "Sequences", "Functions")),
            Map.entry("BagsTheorems", List.of("Integers", "FiniteSets", "Bags")),
            Map.entry("FunctionTheorems", List.of("Functions", "Integers", "FiniteSets")),
            Map.entry("FoldsTheorems", List.of("Folds", "FiniteSets")),
            Map.entry("FiniteSetsExtTheorems", List.of("FiniteSetsExt", "FiniteSets", "Integers")),
            Map.entry("SequencesExtTheorems", List.of("Sequences", "SequencesExt", "Functions", "Integers")),
            Map.entry("GraphTheorems", List.of("Graphs", "Sequences")),
            Map.entry("QuorumTheorems", List.of("Quorum", "Integers", "FiniteSets")));

    private static final Map<String, Map<String, List<Integer>>> OWN = new LinkedHashMap<>();
    private static final Map<String, String> BUILTINS = new HashMap<>();

    static {
        for (String line : TABLE.lines().toList()) {
            String[] halves = line.split(": ", 2);
            for (String entry : halves[1].split(", ", -1)) {
                Deque<String> words = new ArrayDeque<>(List.of(entry.split(" ", -1)));
                String name = words.remove();
                String digits =
                        words.isEmpty() || !Character.isDigit(words.element().charAt(0)) ? "" : words.remove();
                Map<String, List<Integer>> own = OWN.computeIfAbsent(halves[0], module -> new LinkedHashMap<>());
                own.put(name, digits.chars().mapToObj(digit -> digit - '0').toList());
                words.forEach(builtin -> BUILTINS.put(name, builtin));
            }
        }
    }

    private StandardModules() {}

    public static @Nullable List<Integer> ofLanguage(String name) {
        return Objects.requireNonNull(OWN.get("$language")).get(name);
    }

    /** The operator of the core that is just the same as a standard one. */
    public static @Nullable Builtin builtin(String name) {
        String builtin = BUILTINS.get(name);
        return builtin == null ? null : Builtin.valueOf(builtin);
    }

    public static boolean isModule(String name) {
        return OWN.containsKey(name);
    }

    public static boolean isProofLibrary(String name) {
        return PROOF_LIBRARIES.containsKey(name);
    }

    static @Nullable List<String> ofProofLibrary(String name) {
        return PROOF_LIBRARIES.get(name);
    }

    static @Nullable String baseOf(String name) {
        return BASES.get(name);
    }

    /** What a module defines and passes on; nothing if it is not standard. */
    public static Map<String, List<Integer>> operators(String module) {
        Map<String, List<Integer>> operators = new LinkedHashMap<>();
        List<String> bases = Stream.ofNullable(baseOf(module)).toList();
        List<String> all = module.equals(EVERYTHING) ? List.of("Integers", "Sequences", "FiniteSets", "TLC") : bases;
        all.forEach(base -> operators.putAll(operators(base)));
        operators.putAll(OWN.getOrDefault(module, Map.of()));
        return operators;
    }

    /** The operators that the bundled modules are written in. */
    static Map<String, List<Integer>> ofLibrary() {
        Map<String, List<Integer>> operators = operators(EVERYTHING);
        operators.putAll(operators("$library"));
        return operators;
    }

    /** The standard module that defines a name. */
    public static Optional<String> moduleWith(String name) {
        return OWN.keySet().stream()
                .filter(module -> !module.startsWith("$") && operators(module).containsKey(name))
                .findFirst();
    }
}
