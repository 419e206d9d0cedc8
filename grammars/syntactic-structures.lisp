; An adaptation of the English fragment in Chomsky, Syntactic Structures (1957). It keeps his
; auxiliary system, his rule order and his optional transformations, so an active, its passive,
; its negation and its question all have one deep structure. It differs from the book in these ways:
;   - He writes the tense element C and rewrites it by context. Here PRES takes the subject's number
;     as a feature, and spelling does the rest.
;   - He marks word boundaries with # to stop an affix from hopping twice. Here the affix is
;     Chomsky-adjoined to the verb, and conditions look at the tree.
;   - Each of his rules with several structural analyses is two rules here.
;   - The vocabulary is ours, and his generalized transformations are left out.
;
;   petrick analyze syntactic-structures "Hasn't the ball been hit by the man?"

CSET (START SENTENCE)

CSET (GRAMMAR (
  (SENTENCE NP VP)
  (NP (OR (T N (OPT NUMBER)) NAME PRONOUN))
  (VP AUX (OR (V (OPT PRT) (OPT NP)) (BE-VERB ADJ)))
  ; His famous rule: Aux -> C (M) (have + en) (be + ing)
  (AUX C (OPT M) (OPT HAVE-VERB EN) (OPT BE-VERB ING))))

CSET (HEADS ((NP NUMBER PRONOUN)))

CSET (CLASSES (
  (AF C EN ING)                       ; his Af, the affixes
  (AUXILIARY M HAVE-VERB BE-VERB)
  (VERBAL V AUXILIARY)))              ; his v

CSET (LEXICON (
  ((PRES PAST) C)  (HAVE HAVE-VERB)  (BE BE-VERB)  ((WILL CAN MAY SHALL) M)
  (THE T)  (PL NUMBER +PL)
  ((MAN BOY GIRL BALL BOOK APPLE CRIMINAL DOG) N)
  ((JOHN MARY) NAME)
  ((HE SHE IT) PRONOUN)  (THEY PRONOUN +PL)
  ((OLD HAPPY INTERESTING) ADJ)
  ((IN UP AWAY) PRT)
  ((ARRIVE WALK SLEEP EAT READ) V (FRAME AUX _))
  ((HIT TAKE EAT READ ADMIRE FRIGHTEN SEE) V (FRAME AUX _ NP))
  (BRING V (FRAME AUX _ PRT NP) (SELECT _ IN))
  ((CALL LOOK) V (FRAME AUX _ PRT NP) (SELECT _ UP))
  (DRIVE V (FRAME AUX _ PRT NP) (SELECT _ AWAY))))

SETTRANS ((
  ; the man C hit the ball => the ball C be EN hit by the man
  (OPT (NP AUX V ((PRT)) NP) (5 (2 (NODE BE-VERB BE) EN) 3 4 (BY 1)) ( ) PASSIVE)

  ; bring in the criminal => bring the criminal in. With a pronoun there is no choice.
  (OBLIG (X V PRT PRONOUN) (1 2 0 (4 3)) ( ) SEPARATION-OB)
  (OPT (X V PRT NP) (1 2 0 (4 3)) ( ) SEPARATION-OPT)

  ; The tense takes the number of the subject, which by now may be the deep object.
  (OBLIG (NP C X) (1 2 3) ( ) NUMBER-AGREEMENT (COPY 1 2 PL))
  (OBLIG (PRONOUN C X) (1 2 3) ( ) CASE (SET 1 +SUBJECT))

  ; Negation follows the tense and the first auxiliary verb, or the tense alone if there is none.
  (OPT (NP C AUXILIARY X) (1 2 (3 NOT) 4) ( ) NOT-AFTER-AUXILIARY)
  (OPT (NP C V X) (1 (2 NOT) 3 4) ( ) NOT-AFTER-TENSE)
  (OPT (NP C ((AUXILIARY)) NOT X) (1 2 3 N'T 5) ( ) CONTRACTION)

  ; A question puts the same stretch before the subject. N'T goes along, and NOT stays behind.
  (OPT (NP C AUXILIARY ((N'T)) X) ((2 3 4 1) 0 0 0 5) ( ) QUESTION-WITH-AUXILIARY)
  (OPT (NP C ((N'T)) ((NOT)) V X) ((2 3 1) 0 0 4 5 6) ( ) QUESTION-WITH-TENSE)

  ; Affix hopping: Af v => v+Af. No affix hops twice, and no verb gets two.
  (REPEATED (X AF VERBAL X) (1 0 ((CHOMSKY 3 2)) 4) ( ) AFFIX-HOPPING
            (WHERE (NOT (MOTHER 2 VERBAL)) (NOT (MOTHER 3 VERBAL)) (NOT (DOMINATES 3 AF))))

  ; Do-support: a tense that found no verb next to it gets DO to bear it.
  (OBLIG (X C X) (1 ((NODE M DO 2)) 3) ( ) DO-SUPPORT
         (WHERE (NOT (MOTHER 2 VERBAL))))))

; The optional N'T of the question rules must not be left behind: *Can the man n't walk?
CSET (FILTERS (
  (STRANDED-N'T (X NP N'T X))
  (STRANDED-AFFIX (X AF X) (WHERE (NOT (MOTHER 2 VERBAL))))))

; His morphophonemic rules, for letters. They apply in order, so exceptions come first.
CSET (SPELLING (
  (((HE -SUBJECT)) HIM)  (((SHE -SUBJECT)) HER)  (((THEY -SUBJECT)) THEM)
  ((MAN PL) MEN)  ((* PL) *S)

  ((WILL PAST) WOULD)  ((CAN PAST) COULD)  ((MAY PAST) MIGHT)  ((SHALL PAST) SHOULD)
  ((WILL PRES) WILL)  ((CAN PRES) CAN)  ((MAY PRES) MAY)  ((SHALL PRES) SHALL)
  ((BE (PRES +PL)) ARE)  ((BE PRES) IS)  ((BE (PAST +PL)) WERE)  ((BE PAST) WAS)
  ((BE EN) BEEN)  ((BE ING) BEING)
  ((* (PRES +PL)) *)
  ((HAVE PRES) HAS)  ((DO PRES) DOES)  ((* PRES) *S)

  ((TAKE EN) TAKEN)  ((EAT EN) EATEN)  ((SEE EN) SEEN)  ((DRIVE EN) DRIVEN)
  (EN PAST)                           ; every other participle is spelled as the past tense
  ((HAVE PAST) HAD)  ((DO PAST) DID)  ((TAKE PAST) TOOK)  ((EAT PAST) ATE)  ((SEE PAST) SAW)
  ((DRIVE PAST) DROVE)  ((BRING PAST) BROUGHT)  ((SLEEP PAST) SLEPT)  ((HIT PAST) HIT)
  ((READ PAST) READ)  ((*E PAST) *ED)  ((* PAST) *ED)

  ((HIT ING) HITTING)  ((SEE ING) SEEING)  ((*E ING) *ING)  ((* ING) *ING)

  ((WILL N'T) WON'T)  ((CAN N'T) CAN'T)  ((SHALL N'T) SHAN'T)  ((* N'T) *N'T)
  (OPT (CAN NOT) CANNOT)))
