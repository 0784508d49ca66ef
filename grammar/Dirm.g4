// The .dirm language; docs/language.md explains it.
//
// SyntaxReader walks the rules with blocks itself and hands one statement at a time to the generated parser, so that
// a long file needs no parse tree and an error spoils one statement only. Lookahead makes the choices of `subject`,
// `expression`, `comparison` and `parenthesised`. Every other is LL(1), so that no prediction runs: keep it so.
// Scanner is a fast form of the lexer rules. Tests hold all three against this grammar.
grammar Dirm;

file : (declaration | machine | intruder)* EOF ;

machine : machineHead (';' | '{' (setting | transition | loop)* '}') ;

loop : loopHead '{' (transition | loop)* '}' ;

intruder : intruderHead '{' (events ';')* '}' ;

// Statements

declaration
    : 'model' id=name ';'                                                   # model
    | 'import' path=QUOTED ';'                                              # fileImport
    | 'const' id=indexedName '=' value=values ';'                           # constant
    | 'define' id=name ('(' parameters+=name (',' parameters+=name)* ')')?
      '=' value=expression ';'                                              # define
    | list=events ';'                                                       # eventDeclaration
    | 'initially' value=expression ';'                                      # initially
    | 'release' id=familyName ('of' covered=eventList)?
      ('after' age=eventCount ('when' value=expression)? | 'when' value=expression)
      ';'                                                                   # policy
    | 'secret' id=familyName '=' value=expression ';'                       # secret
    | 'check' id=familyName ':' about=subject 'is' negated='not'? claim=notion
      ('against' cover=expression)? ('to' observer=indexedName)?
      ('under' policies+=indexedName (',' policies+=indexedName)*)? ';'     # check
    ;

values : '[' (items+=values (',' items+=values)*)? ']' | only=expression ;

events
    : kind=('observable' | 'releasable' | 'unobservable') items+=indexedName (',' items+=indexedName)* ('as' label=indexedName)?
    ;

eventList : items+=indexedName (',' items+=indexedName)* ;

// No name can continue a sum, so the first name after one begins the list.
eventCount : count=sum list=eventList ;

// A secret may be called `not`. Events go with `published`, and the other two with every other notion.
subject : id=name | value=expression | due=eventList ;

notion
    : initial='initially' 'opaque'
    | strongly='strongly'? 'opaque' (forever='forever' | 'for' steps=sum ('step' | 'steps'))?
    | reachable='reachable'
    | 'published' 'within' deadline=eventCount
    ;

machineHead : kind=('plant' | 'transducer') id=familyName ('from' path=QUOTED)? ;

intruderHead : 'intruder' id=familyName ;

setting
    : kind=('states' | 'initial') list=states ';'                           # stateList
    | 'alphabet' items+=indexedName (',' items+=indexedName)* ';'           # alphabet
    | 'var' id=indexedName ':' type=variableType '=' value=values ';'       # variable
    | list=events ';'                                                       # reclassification
    ;

// The type `bool` is a range that consists of that one name.
variableType : '{' members+=name (',' members+=name)* '}' | bounds=range ;

loopHead : 'for' list=binders ;

transition : source=state ARROW target=state 'on' items+=indexedName (',' items+=indexedName)* clauses+=clause* ';' ;

clause
    : 'if' guard=expression
    | 'do' assignments+=assignment (',' assignments+=assignment)*
    | 'release' ('of' released=eventList)?
    ;

assignment : target=indexedName ('.' member=indexedName)? ':=' value=expression ;

// Expressions, loosest first

expression
    : operands+=conjunction ('or' operands+=conjunction)*
    | 'if' condition=expression 'then' ifTrue=expression 'else' ifFalse=expression
    ;

conjunction : operands+=comparison ('and' operands+=comparison)* ;

comparison
    : nots+='not'* left=sum
      ( op=('==' | '!=' | '<' | '<=' | '>' | '>=') right=sum
      | negated='not'? op='in' ('{' members=setMembers? '}' | low=sum '..' high=sum)
      | op='is' negated='not'? 'marked'
      )?
    ;

sum : operands+=product (ops+=('+' | '-') operands+=product)* ;

product : operands+=operand (ops+=('*' | '/' | '%') operands+=operand)* ;

// The first word of an operand may be `true` or `false`, or, before a parenthesis, a quantifier, a function or `held`.
operand
    : signs+='-'*
      ( number=NUMBER
      | '(' inner=expression ')'
      | id=word ('(' call=parenthesised ')' | subscripts=indices part=selection? | part=selection)?
      )
    ;

parenthesised : quantified=binders ':' body=expression | arguments+=expression (',' arguments+=expression)* ;

selection : '.' id=state subscripts=indices? ;

binders : items+=binder (',' items+=binder)* ;

binder : id=name 'in' low=sum '..' high=sum ;

range : low=sum ('..' high=sum)? ;

// Names

indexedName : id=name subscripts=indices? ;

familyName : id=name ('[' family=binders ']')? ;

indices : '[' items+=subscript (',' items+=subscript)* ']' ;

// `i in 1..N`, which names an index, has the form of an expression.
subscript : low=expression ('..' high=expression)? ;

// A list may hold a million states, so no label keeps their contexts: they are scanned again.
states : state (',' state)* ;

setMembers : ('-' NUMBER | state) (',' ('-' NUMBER | state))* ;

state : NUMBER | name ;

name : word | 'not' ;

word
    : NAME | QUOTED
    | 'after' | 'against' | 'alphabet' | 'and' | 'as' | 'check' | 'const' | 'define' | 'do' | 'else' | 'for' | 'forever' | 'from'
    | 'if' | 'import' | 'in' | 'initial' | 'initially' | 'intruder' | 'is' | 'marked' | 'model' | 'observable' | 'of' | 'on'
    | 'opaque' | 'or' | 'plant' | 'published' | 'reachable' | 'releasable' | 'release' | 'secret' | 'states' | 'step' | 'steps'
    | 'strongly' | 'then' | 'to' | 'transducer' | 'under' | 'unobservable' | 'var' | 'when' | 'within'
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
