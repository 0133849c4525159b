// TLC's configuration files.
parser grammar Configuration;

configuration : (CONSTANT setting* | section)* EOF ;

section : C_SECTION NAME* ;

setting
    : (instances+=NAME BANG)* target=configured
      ( GETS (LBRACKET within=NAME RBRACKET)? replacement=configured
      | (LPAREN constant (COMMA constant)* RPAREN)? EQUALS (LBRACKET within=NAME RBRACKET)? value=constant
      )
    ;

configured : NAME | symbol ;

constant : MINUS? NUMBER | STRING | NAME | LBRACE (constant (COMMA constant)*)? RBRACE ;
