---- MODULE Symbols ----
EXTENDS Naturals , TLC
a => b <=> c ~> d -+-> e \cdot f
a \subseteq b \subset c \supset d \supseteq e \ll f \gg g
a \ b \cap c \cup d /\ e \/ f \X g
a - b + c * d / e | f || g & h && i
a ++ b -- c ** d // e ^^ f
a |- b |= c -| d =| e <: f :> g := h ::= i
a (+) b (-) c (.) d (/) e (\X) f \uplus g
a \sqcap b \sqcup c \div d \star e \o f \bigcirc g \bullet h
a \in b \notin c = d # e < f > g <= h >= i
a \prec b \succ c \preceq d \succeq e \sim f \simeq g \approx h
a \doteq b \asymp c \propto d \wr e \cong f
a \sqsubset b \sqsupset c \sqsubseteq d \sqsupseteq e
a : b -> c |-> d <- e == f :: g
a .. b ... c $ d $$ e ?? f % g %% h ## i @@ j !! k
\A x : \E y : \AA z : \EE w : ~ [] <> x
a ^+ , b ^* , c ^# , d ' , e ' ' , f ( x ) ' , -. a
a - - b < - c > - d = - e + + f * * g
a [ ] b : = c : > d < : e | - f - | g = | h | = i
a < < b > > c | | d & & e ! ! f , @ @@ @
[ f EXCEPT ! [ 1 ] . a = @ + 1 , ! . b = @ ] . c
M ! Op ( _ , _ ) ! lab :: _ + _
{ << >> , << 1 , << x >> >> , { } , ( ( 1 ) ) }
x ^2 + x ^y + 2 ^( n - 1 ) + 2 ^10 + x ^ab_c '
2 ^( x ^ 2 ) + f [ x ] ^{ 1 , 2 } + ( a ) ^( b ' ) ^c
[] [ A ]_v /\ << A >>_<< x , y >> /\ [ A ]_( x . y )
WF_vars ( A ) /\ SF_<< x , y_1 >> ( B ) /\ [ A ]_M ! vars
[ A ]_<< f [ 1 ] , "s t" , x ' >> /\ WF_all_vars2 ( A )
0 + 12 + 3.14 + 1 .. 2 + \b101 + \o17 + \h19 + x1 . y
Inv1 + a_b + _a + a_ + a__b + 1a + 2PC + x_1 + 1_2 + a1b2
office + fluff + fifl + waffle + AVATAR + To + WF + SFx + f1
IF a THEN b ELSE c
LET f == TRUE IN FALSE
CASE a -> STRING [] OTHER -> BOOLEAN
CHOOSE x \in SUBSET UNION DOMAIN f : ENABLED UNCHANGED x
LOCAL INSTANCE M WITH a <- b
ASSUME NEW CONSTANT c , NEW VARIABLE v , STATE s PROVE TRUE
THEOREM LEMMA COROLLARY PROPOSITION AXIOM ASSUMPTION
CONSTANTS VARIABLES RECURSIVE LAMBDA ACTION TEMPORAL
PROOF BY ONLY DEF DEFS OBVIOUS OMITTED QED USE HIDE
SUFFICES PICK TAKE HAVE WITNESS DEFINE
x = TRUE ASSUME FALSE THEN STRING ELSE x
<1>2. a = b
<1>a. BY <1>2 , <12>ab , <2>3 DEF x
<2> QED
<1>10 x
<*> y
<+> z
"" , " " , "a b" , "a  b" , " a " , "a   b" , "IF x"
"office fluff" , "a-b--c---d" , "a_b" , "_" , "a _ b" , "Ab. C, d: e"
"\"q\"" , "a\\b" , "\n\t" , "a\"" , "\"" , "a\" , \"b"
"~!@#$%^&*()" , "+={}[]|:;" , "<,>.?/" , "it's" , "a < b > c"
"a<b" , "a~b" , "a ^ b" , "^" , "a|b" , "<<1>>" , "`a'b" , "a''b" , "AVATAR"
----
W == 4 H == 5
area == W office == fluff
<2> /\ a
<< 2 >> \in S
<2>. CASE x = << 2 >>
[] [ Next ]_<< a ,
b >>
WF_<< a >> ( A \/
B )
a = 1 (* plain words, the office's M!Op and x' = f[y] *)
(* a whole line, with "a string", a_name and UNCHANGED x *)
{ a , (* "e2", *) b (* inside *) , c (* Really! *) }
(* --algorithm Counter {
variables x = 0 , y_1 = { } ;
fair process ( P \in { 1 } ) {
lbl : while ( x < 3 ) { x := x + 1 || y_1 := { x } } ;
a : + either { skip } or { await x > 0 } ;
b : - goto lbl
} } *)
====
