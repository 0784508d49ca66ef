// The .dirm language; docs/language.md explains it.
//
// SyntaxReader walks `file`, `machine` and `loop` itself and hands one statement at a time to the generated
// parser, so that a long file needs no parse tree and an error spoils one statement only. Every other parser
// rule is LL(1), so that no prediction runs: keep it so. Scanner is a fast form of the lexer rules.
// Tests hold both against this grammar.
grammar Dirm;

file : (declaration | machine)* EOF ;

machine : machineHead (';' | '{' (setting | transition | loop)* '}') ;

loop : loopHead '{' (transition | loop)* '}' ;

// Statements

declaration
    : 'model' id=name ';'                                   # model
    | 'import' path=QUOTED ';'                              # fileImport
    | 'const' id=name '=' value=expression ';'              # constant
    | list=events ';'                                       # eventDeclaration
    | 'release' id=name 'when' value=expression ';'         # policy
    | 'secret' id=name '=' value=expression ';'             # secret
    | 'check' id=name ':' subject=name 'is' negated='not'? claim=notion
      ('under' policies+=indexedName (',' policies+=indexedName)*)? ';'  # check
    ;

events : kind=('observable' | 'releasable' | 'unobservable') items+=indexedName (',' items+=indexedName)* ;

notion
    : initially='initially' 'opaque'
    | strongly='strongly'? 'opaque' (forever='forever' | 'for' steps=sum ('step' | 'steps'))?
    ;

machineHead : kind=('plant' | 'transducer') id=name ('[' family=binders ']')? ('from' path=QUOTED)? ;

setting
    : kind=('states' | 'initial') list=states ';'                           # stateList
    | 'alphabet' items+=indexedName (',' items+=indexedName)* ';'           # alphabet
    | 'var' id=name ':' type=variableType '=' value=expression ';'          # variable
    | list=events ';'                                                       # reclassification
    ;

// The type `bool` is a range that consists of that one name.
variableType : '{' members+=name (',' members+=name)* '}' | bounds=range ;

loopHead : 'for' list=binders ;

transition : source=state ARROW target=state 'on' items+=indexedName (',' items+=indexedName)* clauses+=clause* ';' ;

clause
    : 'if' guard=expression
    | 'do' assignments+=assignment (',' assignments+=assignment)*
    | 'release'
    ;

assignment : target=indexedName ('.' member=name)? ':=' value=expression ;

// Expressions, loosest first

expression : operands+=conjunction ('or' operands+=conjunction)* ;

conjunction : operands+=comparison ('and' operands+=comparison)* ;

comparison
    : nots+='not'* left=sum
      ( op=('==' | '!=' | '<' | '<=' | '>' | '>=') right=sum
      | negated='not'? op='in' ('{' members=states? '}' | low=sum '..' high=sum)
      | op='is' negated='not'? 'marked'
      )?
    ;

sum : operands+=product (ops+=('+' | '-') operands+=product)* ;

product : operands+=operand (ops+=('*' | '/' | '%') operands+=operand)* ;

// The first word of an operand may be `true` or `false`, or, before a parenthesis, `any` or `all`.
operand
    : signs+='-'*
      ( number=NUMBER
      | '(' inner=expression ')'
      | id=word ('(' quantified=binders ':' inner=expression ')' | subscripts=indices ('.' member=state)? | '.' member=state)?
      )
    ;

binders : items+=binder (',' items+=binder)* ;

binder : id=name 'in' low=sum '..' high=sum ;

range : low=sum ('..' high=sum)? ;

// Names

indexedName : id=name subscripts=indices? ;

indices : '[' items+=range (',' items+=range)* ']' ;

// A list may hold a million states, so no label keeps their contexts: they are scanned again.
states : state (',' state)* ;

state : NUMBER | name ;

name : word | 'not' ;

word
    : NAME | QUOTED
    | 'alphabet' | 'and' | 'check' | 'const' | 'do' | 'for' | 'forever' | 'from' | 'if' | 'import' | 'in' | 'initial'
    | 'initially' | 'is' | 'marked' | 'model' | 'observable' | 'on' | 'opaque' | 'or' | 'plant' | 'releasable' | 'release'
    | 'secret' | 'states' | 'step' | 'steps' | 'strongly' | 'transducer' | 'under' | 'unobservable' | 'var' | 'when'
    ;

// Tokens

ARROW : '->' | '\u2192' ;
NAME : [\p{L}\p{Nl}_] WORD_PART* ;
NUMBER : [0-9]+ ;
QUOTED : '"' (~["\\\r\n] | '\\' ["\\nrt] | '\\u' HEX HEX HEX HEX)* '"' ;
COMMENT : ('//' ~[\r\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
SPACE : [\p{White_Space}\uFEFF]+ -> skip ;

// No parser rule takes this: it keeps `2nd` from being read as `2 nd`.
INVALID : [0-9] WORD_PART+ | '/*' | . ;

fragment WORD_PART : [\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}] ;
fragment HEX : [0-9a-fA-F] ;
