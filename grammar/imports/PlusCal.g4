// PlusCal in both its syntaxes. Expressions are those of TLA+. It is lax about separators and order, which Deviations then reports.
parser grammar PlusCal;

algorithm
    : P_FAIR? P_ALGORITHM NAME
      ( globals=declarations? (P_DEFINE declaration* P_END P_DEFINE SEMICOLON?)? routine* (P_BEGIN statements)? P_END P_ALGORITHM
      | LBRACE globals=declarations? (P_DEFINE LBRACE declaration* RBRACE SEMICOLON?)? routine* block? RBRACE
      )
    ;

declarations : P_VARIABLES (variable (COMMA | SEMICOLON)*)+ ;

variable : NAME (infix expr)? ;

routine
    : kind=(P_MACRO | P_PROCEDURE) NAME LPAREN (variable (COMMA variable)*)? RPAREN declarations? body
    | (P_FAIR INFIX?)? kind=P_PROCESS (variable | LPAREN variable RPAREN) SEMICOLON? declarations? body
    ;

body : P_BEGIN statements P_END (P_MACRO | P_PROCEDURE | P_PROCESS) SEMICOLON? | block ;

label : NAME COLON (INFIX | MINUS)? ;

// Statements of the syntax with `end`.
statements : statement+ ;

statement
    : label?
      ( simple
      | kind=P_IF expr P_THEN statements (P_ELSIF expr P_THEN statements)* (P_ELSE statements?)? P_END P_IF
      | kind=P_WHILE expr P_DO statements P_END P_WHILE
      | kind=P_EITHER statements (P_OR statements)+ P_END P_EITHER
      | kind=P_WITH (variable (COMMA | SEMICOLON)?)+ P_DO statements P_END P_WITH
      ) SEMICOLON*
    ;

// Statements of the syntax with braces.
block : LBRACE braced+ RBRACE SEMICOLON* ;

braced
    : label?
      ( simple SEMICOLON*
      | block
      | kind=P_IF LPAREN expr RPAREN braced (P_ELSE braced)?
      | kind=P_WHILE LPAREN expr RPAREN braced
      | kind=P_EITHER braced (P_OR braced)+
      | kind=P_WITH LPAREN (variable (COMMA | SEMICOLON)?)+ RPAREN braced
      )
    ;

simple
    : assignment (P_TOGETHER assignment)*
    | kind=(P_AWAIT | P_PRINT | P_ASSERT) expr
    | kind=P_SKIP
    | jump
    // As for the standard translator, a jump belongs to the call before it, even if the call is all of a branch without braces.
    | kind=P_CALL NAME LPAREN exprs? RPAREN (SEMICOLON* jump)?
    | NAME LPAREN exprs? RPAREN
    ;

jump : P_RETURN | P_GOTO target=(NAME | STRING) ;

assignment : NAME postfix* P_ASSIGN expr ;
