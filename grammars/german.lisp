; A fragment of German with free word order, verb second and extraposed clauses.
; The base is verb-final. Subject, objects and adverb may stand in any order, a main clause has
; its finite verb second, or first in a question, and embedded clauses may move to the right.
; Nouns are singular, and clauses are written without commas.

CSET (GRAMMAR (
  (S1 (OPT Q) NP (OPT ADV) VP (OPT AUX) TNS)
  (VP (OPT NP) (OPT (OR NP COMP)) V)
  (NP DET N (OPT COMP))))

CSET (HEADS ((NP DET)))

CSET (CLASSES ((PHRASE NP ADV) (VERB V AUX)))

CSET (LEXICON (
  ((PRES PAST) TNS (SELECT (NP CASE=NOM) (OPT ADV) VP (OPT AUX) _))
  (HAB AUX)
  ((HEUTE GESTERN OFT HIER) ADV)

  (DER DET CASE=NOM (SELECT _ (N +MASCULINE)))
  (DEN DET CASE=ACC (SELECT _ (N +MASCULINE)))
  (DIE DET CASE=NOM (SELECT _ (N +FEMININE)))
  (DIE DET CASE=ACC (SELECT _ (N +FEMININE)))
  (DER DET CASE=DAT (SELECT _ (N +FEMININE)))
  (DAS DET CASE=NOM (SELECT _ (N +NEUTER)))
  (DAS DET CASE=ACC (SELECT _ (N +NEUTER)))
  (DEM DET CASE=DAT (SELECT _ (N -FEMININE)))

  ((MANN HUND LEHRER BRIEF) N +MASCULINE)
  ((FRAU KATZE ÄRZTIN BLUME) N +FEMININE)
  ((KIND MÄDCHEN PFERD BUCH) N +NEUTER)

  ((SCHLAF LACH) V (FRAME _))
  ((SEH KENN SUCH) V (FRAME (NP CASE=ACC) _))
  ((HELF DANK) V (FRAME (NP CASE=DAT) _))
  ((GEB ZEIG SCHENK) V (FRAME (NP CASE=DAT) (NP CASE=ACC) _))
  ((GLAUB HOFF) V (FRAME COMP _))
  ((SAG SCHREIB) V (FRAME (OPT (NP CASE=DAT)) COMP _))))

SETTRANS ((
  ; Scrambling. Each rule takes one phrase to the left, and each order arises in one way.
  (OPT (((Q)) NP ADV X) (1 (3 2) 0 4) ( ) ADVERB-SCRAMBLING
       (WHERE (NOT (DOMINATED-BY 3 S1))))
  (OPT (X PHRASE X NP X) (1 (4 2) 3 0 5) ( ) DATIVE-SCRAMBLING
       (WHERE (HAS 4 CASE=DAT) (NOT (DOMINATED-BY 2 S1)) (NOT (DOMINATED-BY 4 S1))))
  (OPT (X PHRASE X NP X) (1 (4 2) 3 0 5) ( ) ACCUSATIVE-SCRAMBLING
       (WHERE (HAS 4 CASE=ACC) (NOT (DOMINATED-BY 2 S1)) (NOT (DOMINATED-BY 4 S1))))

  (OBLIG (X COMP V ((AUX)) TNS) (1 0 3 4 (5 2)) ( ) COMPLEMENT-EXTRAPOSITION
         (WHERE (MOTHER 2 VP) (NOT (DOMINATED-BY 2 S1))))
  (OPT (X N COMP X TNS X) (1 2 0 4 (5 3) 6) ( ) RELATIVE-EXTRAPOSITION
       (WHERE (MOTHER 3 NP) (NOT (DOMINATED-BY 3 S1)) (NOT (DOMINATED-BY 5 S1))))

  ((OBLIG LAST-CYCLE) (((Q)) PHRASE X VERB TNS X) (1 (4 5 2) 3 0 0 6) ( ) VERB-FRONTING
                      (WHERE (NOT (DOMINATED-BY 5 S1))))
  ((OBLIG LAST-CYCLE) (VERB TNS X PHRASE X) ((4 1) 2 3 0 5) ( ) TOPICALIZATION
                      (WHERE (NOT (DOMINATED-BY 4 S1))))
  ((OBLIG LAST-CYCLE) (Q X) (0 2) ( ) Q-DELETION)

  ; The article of the repeated noun becomes the relative pronoun.
  (BINARY (X N SENTB X DET N X SENTB X) (1 2 5 4 0 0 7 0 9) ((2 6)) RELATIVE
          (WHERE (SISTER 2 COMP) (NOT (SISTER 6 COMP)) (NOT (DOMINATED-BY 5 COMP X COMP))))
  (BINARY (X SENTB X SENTB V X) (1 DASS 3 0 5 6) ( ) COMPLEMENT
          (WHERE (SISTER 5 COMP)))))

CSET (FILTERS (
  (EMBEDDED-QUESTION (X Q X))))

; A verb without a tense is a participle.
CSET (SPELLING (
  ((HAB PRES) HAT)           ((HAB PAST) HATTE)
  ((SCHLAF PRES) SCHLÄFT)    ((SCHLAF PAST) SCHLIEF)    (SCHLAF GESCHLAFEN)
  ((SEH PRES) SIEHT)         ((SEH PAST) SAH)           (SEH GESEHEN)
  ((KENN PRES) KENNT)        ((KENN PAST) KANNTE)       (KENN GEKANNT)
  ((HELF PRES) HILFT)        ((HELF PAST) HALF)         (HELF GEHOLFEN)
  ((GEB PRES) GIBT)          ((GEB PAST) GAB)           (GEB GEGEBEN)
  ((SCHREIB PAST) SCHRIEB)
  ((* PRES) *T)              ((* PAST) *TE)             (SCHREIB GESCHRIEBEN)
  (LACH GELACHT)  (SUCH GESUCHT)  (DANK GEDANKT)  (ZEIG GEZEIGT)  (SCHENK GESCHENKT)
  (GLAUB GEGLAUBT)  (HOFF GEHOFFT)  (SAG GESAGT)))
