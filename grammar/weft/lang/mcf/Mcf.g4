// The modal µ-calculus in mCRL2's notation. The data of an action are only checked for balance: they are matched as text.
grammar Mcf;

file : state ';'? EOF ;

state
    : value=('true' | 'false')                                         # stateConstant
    | 'val' '(' condition ')'                                          # stateCondition
    | NAME                                                             # variable
    | '(' state ')'                                                    # stateGroup
    | '!' state                                                        # stateNot
    | (box='[' steps ']' | '<' steps '>') state                        # modality
    | state operator='&&' state                                        # stateBinary
    | state operator='||' state                                        # stateBinary
    | <assoc=right> state operator='=>' state                          # stateBinary
    | quantifier state                                                 # stateQuantified
    | kind=('mu' | 'nu') NAME '.' state                                # fixpoint
    ;

// Formulas on actions bind more tightly than regular ones, and share their parentheses.
steps
    : value=('true' | 'false')                                         # stepConstant
    | 'val' '(' condition ')'                                          # stepCondition
    | NAME ('(' datum (',' datum)* ')')?                               # action
    | STRING                                                           # label
    | '(' steps ')'                                                    # stepGroup
    | '!' steps                                                        # stepNot
    | steps operator='&&' steps                                        # stepBinary
    | steps operator='||' steps                                        # stepBinary
    | <assoc=right> steps operator='=>' steps                          # stepBinary
    | quantifier steps                                                 # stepQuantified
    | steps times=('*' | '+')                                          # repeat
    | <assoc=right> steps '.' steps                                    # sequence
    | steps '+' steps                                                  # choice
    ;

quantifier : kind=('forall' | 'exists') variables (',' variables)* '.' ;

variables : names+=NAME (',' names+=NAME)* ':' sort ;

sort : NAME ('(' sort ')')? ;

condition
    : operand (operator=('==' | '!=' | '<' | '<=' | '>' | '>=') operand)?  # comparison
    | '(' condition ')'                                                # conditionGroup
    | '!' condition                                                    # conditionNot
    | condition operator='&&' condition                                # conditionBinary
    | condition operator='||' condition                                # conditionBinary
    | <assoc=right> condition operator='=>' condition                  # conditionBinary
    ;

operand : '-'? NAME ('(' inside ')')? | 'true' | 'false' | STRING | '{' inside '}' | '[' inside ']' | '<' '<' inside '>' '>' ;

datum : part+ ;

inside : (part | ',')* ;

part
    : '(' inside ')' | '[' inside ']' | '{' inside '}' | '<' inside '>'
    | ~('(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | ',')
    ;

ARROW : '|->' | ':>' ;
NAME : [\p{L}0-9_^] [\p{L}0-9_^'\-]* ;
STRING : '"' ('\\' . | ~["\\\r\n])* '"' ;
COMMENT : '%' ~[\r\n]* -> skip ;
BLANK : [ \t\r\n\f]+ -> skip ;
STRAY : . ;
