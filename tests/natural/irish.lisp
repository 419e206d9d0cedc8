; Irish, after McCloskey 1979 (Transformational Syntax and Model Theoretic Semantics) and 2002
; (Resumption, successive cyclicity, and the locality of operations). VSO comes from SVO by verb raising.
; OP is the null relative operator. LEN and ECL are lenition and eclipsis. Length marks are left out.
CSET (START S')
CSET (GRAMMAR (
  (S' C S)
  (S INFL NP VP)
  (VP V (OPT (OR NP PP COMP PROGP)))
  (PROGP AG VP)
  (PP P NP)
  (NP (OR (DET N (OPT COMP)) NAME PRON OP))))
CSET (HEADS ((NP N NAME PRON)))
CSET (LEXICON (
  ((GO NACH Q) C) ((PRES PAST) INFL) (AN DET) (LE P)
  ((FEAR LEABHAR) N) (BEAN N +FEM) (SEAN NAME) (MAIRE NAME +FEM) (E PRON +PRON) (I PRON +PRON +FEM)
  (BI V (FRAME _ PROGP) (SELECT INFL NP _)) (CAN V (FRAME _)) (LABHAIR V (FRAME _ PP))
  ((MOL CEANNAIGH) V (FRAME _ NP) (SELECT INFL NP _)) (CREID V (FRAME _ COMP) (SELECT INFL NP _))))
SETTRANS ((
  (OBLIG (C INFL NP V X) (1 ((CHOMSKY 4 2)) 3 0 5) ( ) VERB-RAISING (WHERE (MOTHER 3 S)))
  (OBLIG (C INFL PRON X) (1 2 3 4) ( ) NOMINATIVE (SET 3 +NOM))
  ; The operator passes through every complementizer on its way, and each becomes aL.
  (OBLIG (C X OP X) ((3 1) 2 0 4) ( ) OPERATOR-MOVEMENT
    (WHERE (NOT (DOMINATED-BY 3 PP)) (NOT (DOMINATED-BY 3 COMP NP))
           (OR (NOT (DOMINATED-BY 3 S')) (MOTHER 3 S')))
    (SET 1 +GAP))
  ((OBLIG LAST-CYCLE) (GO X) (0 2) ( ) ROOT-GO)
  ((OBLIG LAST-CYCLE) (NACH X) (NI 2) ( ) ROOT-NEGATION)
  (BINARY (X N SENTB OP (GO NACH) S SENTB X) (1 2 0 0 5 6 0 8) ( ) DIRECT-RELATIVE)
  ; A resumptive pronoun may be anywhere but in the highest subject position.
  (BINARY (X N SENTB (GO NACH) INFL NP X PRON X SENTB X) (1 2 0 4 5 6 7 8 9 0 11) ( ) INDIRECT-RELATIVE
    (WHERE (MOTHER 6 S) (AGREE 2 8 FEM) (HAS 8 -BOUND)) (SET 4 +RESUMPTIVE) (SET 8 +BOUND))
  (BINARY (X V SENTB ((OP)) (GO NACH) S SENTB X) (1 2 0 4 5 6 0 8) ( ) COMPLEMENT)))
CSET (FILTERS ((FREE-OPERATOR (X OP X))))
CSET (SPELLING (
  (((GO +GAP)) AL) (((GO +RESUMPTIVE)) ANN)
  ((AG CAN) (AG CANADH)) ((AG LABHAIR) (AG LABHAIRT))
  ((AL BI PRES) ATA) ((AL BI PAST) (A BHI))
  ((GO BI) (GO FUIL)) ((ANN BI) (ANN FUIL)) ((NACH BI) (NACH FUIL)) ((Q BI) (Q FUIL)) ((NI BI) (NI FUIL))
  ((FUIL PRES) FUIL) ((FUIL PAST) RAIBH) ((BI PRES) TA)
  ((GO * PAST) (GUR * PAST)) ((ANN * PAST) (AR * PAST)) ((Q * PAST) (AR * PAST))
  ((NACH * PAST) (NAR * PAST)) ((NI * PAST) (NIOR * PAST)) ((AL * PAST) (A * PAST)) ((* PAST) (LEN *))
  ((LABHAIR PRES) LABHRAIONN) ((*IGH PRES) *IONN) ((*ID PRES) *IDEANN) ((* PRES) *ANN)
  (AL (A LEN)) (NI (NI LEN)) (ANN (A ECL)) (GO (GO ECL)) (NACH (NACH ECL)) (Q (AN ECL))
  ((LEN [BCFM]*) [BCFM]H*) ((ECL C*) GC*) ((ECL F*) BHF*) ((LEN *) *) ((ECL *) *)
  (((E +NOM)) SE) (((I +NOM)) SI) ((LE E) LEIS) ((LE I) LEI) ((LE AN) (LEIS AN)) ((AN BEAN) (AN BHEAN))))
