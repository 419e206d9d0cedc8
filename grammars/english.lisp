; A fragment of English in the style of the Standard Theory (Chomsky, Aspects, 1965), with the
; complement system of Rosenbaum (1967) and the islands of Ross (1967). It is our own adaptation.
;
;   petrick analyze english "The cats weren't liked by the dogs."
;
; The parts are: base rules, heads, classes, lexicon, transformations, filters and spelling.
; It lacks conjunction, possessive 's, embedded questions, relatives with "whose" or a fronted
; preposition, and verbs with both an object and a that-clause.

; ---------------------------------------------------------------------------------------------
; THE BASE. Q marks a question, IMP an imperative, TAG a tag question, and NEG negation.
; BY PASS marks a clause that must become passive. A clause that is a subject or an object is
; IT C COMP, where C is the complementizer; a relative clause is a COMP after a noun.

CSET (GRAMMAR (
  (S1 (OPT (OR Q IMP TAG)) (OPT NEG) NP AUX VP)
  (AUX (OR (TNS (OPT M)) INF) (OPT PERF EN) (OPT COP ING))
  (VP V (OPT PRT) (OPT NP) (OPT (OR DAT PP ADV COMP)) (OPT BY PASS))
  (VP COP (OR AP NP PP ADV))
  (VP VP (OR PP ADV))
  (NP DET NOM)
  (NP (OR NAME PRO))
  (NP EXPL C COMP)
  (NOM (OPT AP) (OPT AP) (OPT AP) N (OPT NUM))
  (NOM NOM (OR PP COMP))
  (AP (OPT DEG) ADJ)
  (PP P NP)
  (DAT PREP NP)))

; A phrase has the features of its heads. One with a single daughter has that daughter's.

CSET (HEADS (
  (S1 AUX) (AUX INF) (NP DET NOM NAME PRO C COMP) (NOM NUM N) (COMP C) (AP ADJ)
  (PP NP) (DAT NP)))

CSET (CLASSES (
  (MOOD Q IMP TAG)
  (HELPER M PERF COP)        ; the auxiliary verbs
  (VERBAL V HELPER)
  (AFFIX TNS EN ING)))

; ---------------------------------------------------------------------------------------------
; THE LEXICON. A feature that a word lacks is minus. FRAME lists a word's sisters, and one frame
; must fit. SELECT looks at its neighbours in the clause, and every one must be met.

CSET (LEXICON (
  ; Grammatical words. NULL is the silent determiner of "dogs" and "water".
  ((PRES PAST) TNS)  (TO INF +INFINITIVE)  (HAVE PERF +PERFECT)  (BE COP)
  ((CAN WILL MAY SHALL) M)
  (MUST M (SELECT PRES _))
  (PL NUM +PL (SELECT (N -MASS) _))
  (IT EXPL)
  (THAT C +CLAUSE)  (FOR C +CLAUSE +INFINITIVE)
  ((THE MY YOUR HIS HER ITS OUR THEIR NO) DET)
  ((THIS THAT) DET (SELECT _ (NOM -PL)))
  ((THESE THOSE) DET (SELECT _ (NOM +PL)))
  ((EVERY EACH) DET (SELECT _ (NOM -PL -MASS)))
  ((A ONE) DET +INDEFINITE (SELECT _ (NOM -PL -MASS)))
  ((MANY SEVERAL TWO THREE) DET +INDEFINITE (SELECT _ (NOM +PL)))
  (SOME DET +INDEFINITE)
  (NULL DET +INDEFINITE (SELECT _ (OR (NOM +PL) (NOM +MASS))))
  ((WHICH WHAT WHOSE) DET +WH)
  ((IN ON UNDER WITH NEAR BEHIND AT FROM ABOUT) P (SELECT _ (NP -CLAUSE)))
  ((TO FOR) PREP (SELECT _ (NP -CLAUSE)))
  ((UP OUT DOWN AWAY OFF ON) PRT)
  ((VERY QUITE RATHER) DEG)
  ((QUICKLY SLOWLY QUIETLY CAREFULLY LOUDLY WELL AGAIN) ADV (FRAME VP _))
  ((YESTERDAY TODAY TOMORROW SOON NOW) ADV +TIME (FRAME VP _))
  ((WHEN WHY HOW) ADV +WH (FRAME VP _))
  (HERE ADV)  (WHERE ADV +WH)

  ; Pronouns and names.
  (I PRO +PERSONAL +FIRST +HUMAN +ANIMATE)
  (WE PRO +PERSONAL +FIRST +PL +HUMAN +ANIMATE)
  (YOU PRO +PERSONAL +SECOND +HUMAN +ANIMATE)
  (HE PRO +PERSONAL +MALE +HUMAN +ANIMATE)
  (SHE PRO +PERSONAL +FEMALE +HUMAN +ANIMATE)
  (THEY PRO +PERSONAL +PL +HUMAN +ANIMATE)
  (IT PRO +PERSONAL +ANIMATE)
  (SOMEONE PRO +INDEFINITE +HUMAN +ANIMATE)
  ((EVERYONE NOBODY) PRO +HUMAN +ANIMATE)
  (SOMETHING PRO +INDEFINITE)
  ((EVERYTHING NOTHING) PRO)
  (WHO PRO +WH +HUMAN +ANIMATE)
  (WHAT PRO +WH +ANIMATE)
  ((JOHN BILL TOM PETER) NAME +MALE +HUMAN +ANIMATE)
  ((MARY SUSAN ALICE ANNA) NAME +FEMALE +HUMAN +ANIMATE)

  ; Nouns.
  ((MAN BOY FATHER BROTHER KING UNCLE) N +MALE +HUMAN +ANIMATE)
  ((WOMAN GIRL MOTHER SISTER QUEEN AUNT LADY) N +FEMALE +HUMAN +ANIMATE)
  ((CHILD BABY TEACHER STUDENT DOCTOR FRIEND FARMER LINGUIST WRITER NURSE LAWYER PILOT
    NEIGHBOUR STRANGER PERSON THIEF SOLDIER ARTIST PROFESSOR) N +HUMAN +ANIMATE)
  ((DOG CAT BIRD HORSE MOUSE RAT COW FOX WOLF RABBIT LION TIGER BEAR DUCK GOOSE ELEPHANT
    MONKEY) N +ANIMATE)
  ((BOOK PIPE BALL LETTER APPLE CAKE BONE TABLE CHAIR DOOR WINDOW HOUSE GARDEN PARK ROOM KITCHEN
    SCHOOL CITY STREET RIVER HILL TREE FLOWER CAR BOAT TRAIN PLANE TELESCOPE KEY BOX CUP KNIFE
    HAT COAT PICTURE PRESENT SONG STORY POEM WORD SENTENCE GRAMMAR RULE QUESTION ANSWER IDEA
    PROBLEM NUMBER LIGHT EGG ORANGE UMBRELLA TOY PEN) N)
  ((WATER MILK BREAD CHEESE TEA COFFEE FOOD MONEY MUSIC SINCERITY) N +MASS)

  ; Adjectives. Those with +RAISING allow "The dog is likely to win".
  ((BIG SMALL OLD YOUNG NEW TALL LONG SHORT RED GREEN BLUE BLACK WHITE BROWN HAPPY SAD ANGRY
    HUNGRY TIRED CLEVER KIND QUIET HEAVY BEAUTIFUL FAMOUS LAZY EMPTY COLD) ADJ
    (SELECT (OR ((NP -CLAUSE) AUX COP (OPT DEG) _) (_ (OR AP N)))))
  ((GOOD BAD STRANGE IMPORTANT POSSIBLE EASY DIFFICULT NECESSARY) ADJ)
  ((OBVIOUS TRUE CLEAR) ADJ +BRIDGE
    (SELECT (OR ((NP -INFINITIVE) AUX COP (OPT DEG) _) (_ (OR AP N)))))
  ((LIKELY UNLIKELY CERTAIN) ADJ +BRIDGE +RAISING
    (SELECT (NP +CLAUSE) AUX COP (OPT DEG) _))

  ; Verbs without an object.
  ((SLEEP LAUGH SMILE CRY BARK RUN WALK SWIM JUMP DANCE WORK WAIT SIT SNORE DIE LIVE TALK
    EAT DRINK READ WRITE SING SMOKE WIN PLAY) V
    (FRAME _) (SELECT (NP +ANIMATE) AUX _))
  ((ARRIVE LEAVE COME GO FALL STAY STOP FLY DISAPPEAR BREAK OPEN) V
    (FRAME _) (SELECT (NP -CLAUSE) AUX _))

  ; Verbs with an object. Those without BY PASS in their frame have no passive.
  ((LIKE LOVE HATE CHASE SEE HEAR WATCH TAKE LOSE FIND EAT DRINK READ WRITE SING SMOKE WIN PLAY
    BITE CATCH KICK HIT PUSH PULL CARRY WASH CLEAN PAINT BUY SELL MAKE BUILD BAKE STEAL BREAK
    OPEN LEAVE STOP HELP KISS MEET VISIT FOLLOW ADMIRE PRAISE BLAME HURT FEED KILL NEED WANT
    KNOW BELIEVE REMEMBER FORGET UNDERSTAND STUDY THROW BRING SEND DO) V
    (FRAME _ (NP -CLAUSE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _))
  ((HAVE RESEMBLE) V (FRAME _ (NP -CLAUSE)) (SELECT (NP -CLAUSE) AUX _))
  ((SURPRISE FRIGHTEN PLEASE ANNOY AMUSE WORRY BOTHER) V (FRAME _ (NP +ANIMATE) (OPT BY PASS)))
  (PUT V (FRAME _ (NP -CLAUSE) (OR PP ADV) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _))
  ((GIVE SEND SHOW SELL LEND OFFER TELL TEACH THROW BRING WRITE READ) V +DATIVE
    (FRAME _ (NP -CLAUSE) (DAT +ANIMATE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _ NP TO))
  ((BUY MAKE BUILD BAKE FIND) V +DATIVE
    (FRAME _ (NP -CLAUSE) (DAT +ANIMATE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _ NP FOR))
  ((DONATE EXPLAIN DESCRIBE) V
    (FRAME _ (NP -CLAUSE) DAT (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _ NP TO))
  ((TALK GO COME WALK RUN) V (FRAME _ DAT) (SELECT (NP +ANIMATE) AUX _ TO))

  ; Verbs with a particle.
  ((LOOK PICK CALL WAKE EAT GIVE BRING) V
    (FRAME _ PRT (NP -CLAUSE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _ UP))
  ((THROW TAKE GIVE PUT SEND) V
    (FRAME _ PRT (NP -CLAUSE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _ (OR OUT AWAY)))
  ((TURN PUT TAKE) V
    (FRAME _ PRT (NP -CLAUSE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _ (OR ON OFF DOWN)))

  ; Verbs with a clause. +RAISING and +OBJECT-RAISING raise its subject. +CONTROL deletes its
  ; subject under identity, and +BARE also lets a different subject stand. +BRIDGE can lose THAT.
  ((THINK SAY KNOW CLAIM HOPE DOUBT REMEMBER FORGET UNDERSTAND NOTICE HEAR) V +BRIDGE
    (FRAME _ (NP +CLAUSE -INFINITIVE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _))
  ((BELIEVE EXPECT CONSIDER PROVE) V +BRIDGE +OBJECT-RAISING
    (FRAME _ (NP +CLAUSE) (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _))
  ((PREFER ARRANGE) V (FRAME _ (NP +CLAUSE +INFINITIVE)) (SELECT (NP +ANIMATE) AUX _))
  ((SEEM APPEAR HAPPEN) V +BRIDGE +RAISING (FRAME _) (SELECT (NP +CLAUSE) AUX _))
  (TEND V +RAISING (FRAME _) (SELECT (NP +CLAUSE +INFINITIVE) AUX _))
  ((TRY HOPE DECIDE REFUSE PROMISE MANAGE EXPECT PREFER FORGET) V +CONTROL
    (FRAME _ COMP) (SELECT (NP +ANIMATE) AUX _))
  ((WANT LIKE NEED) V +CONTROL +BARE (FRAME _ COMP) (SELECT (NP +ANIMATE) AUX _))
  (PROMISE V +CONTROL (FRAME _ (NP +ANIMATE) COMP) (SELECT (NP +ANIMATE) AUX _))
  ((PERSUADE FORCE ASK TELL ORDER ALLOW) V
    (FRAME _ (NP +ANIMATE) COMP (OPT BY PASS)) (SELECT (NP +ANIMATE) AUX _))))

; ---------------------------------------------------------------------------------------------
; THE TRANSFORMATIONS. On each clause the binaries, listed last, run first. An index that begins
; ((MOOD)) ((NEG)) NP starts at the subject of the clause whose cycle it is. In the others,
; (NOT (DOMINATED-BY n S1)) keeps the rule out of clauses that are embedded in it.

SETTRANS ((
  ; give the book to the girl => give the girl the book
  (OPT (((MOOD)) ((NEG)) NP AUX V NP (TO FOR) NP X) (1 2 3 4 (5 8) 6 0 0 9) ( ) DATIVE
       (WHERE (HAS 5 +DATIVE) (MOTHER 7 PREP) (HAS 6 -PERSONAL)))

  ; believe it for [the dog to sleep] => believe [the dog to sleep] => believe the dog [to sleep]
  (OBLIG (((MOOD)) ((NEG)) NP AUX V IT FOR S1 X) (1 2 3 4 (5 8) 0 0 0 9) ( ) IT-FOR-DELETION
         (WHERE (HAS 5 +OBJECT-RAISING)))
  (OBLIG (((MOOD)) ((NEG)) NP AUX V NP ((NOT)) INF X) (1 2 3 4 (5 6) 0 7 8 9) ( )
         RAISING-TO-OBJECT
         (WHERE (HAS 5 +OBJECT-RAISING) (APPLIED IT-FOR-DELETION)))

  ; the dog chase the cat BY PASS => the cat be EN chase by the dog
  (OBLIG (((MOOD)) ((NEG)) NP AUX V ((PRT)) NP X BY PASS X)
         (1 2 7 4 ((NODE COP BE) EN 5) 6 0 8 9 3 11) ( ) PASSIVE
         (WHERE (MOTHER 7 VP)))
  (OPT (((MOOD)) ((NEG)) NP AUX COP EN V X BY SOMEONE X) (1 2 3 4 5 6 7 8 0 0 11) ( )
       AGENT-DELETION
       (WHERE (NOT (DOMINATED-BY 9 S1))))
  (OPT (X BY NP (PP ADV) X) (1 0 0 (4 2 3) 5) ( ) AGENT-POSTPOSING
       (WHERE (MOTHER 3 VP) (NOT (DOMINATED-BY 2 S1)) (NOT (DOMINATED-BY 4 S1))))

  ; it [that the dog sleeps] seems => it seems [that the dog sleeps]
  (OBLIG (((MOOD)) ((NEG)) IT C S1 AUX ((COP)) (V AP) X) (1 2 3 0 0 6 7 (8 4 5) 9) ( )
         CLAUSE-SHIFT
         (WHERE (HAS 8 +RAISING) (OR (IS 8 V) (HAS 4 +INFINITIVE))))
  (OPT (((MOOD)) ((NEG)) IT COMP AUX VP) (1 2 3 0 5 ((CHOMSKY 6 4))) ( ) EXTRAPOSITION)

  ; it seems [for the dog to sleep] => the dog seems [to sleep]
  (OBLIG (((MOOD)) ((NEG)) IT AUX ((COP)) (V AP) FOR NP X) (1 2 0 (8 4) 5 6 0 0 9) ( )
         RAISING-TO-SUBJECT
         (WHERE (HAS 6 +RAISING) (NOT (DOMINATED-BY 7 COMP))))

  ; it [that the dog sleeps] is obvious => [that the dog sleeps] is obvious
  (OBLIG (((MOOD)) ((NEG)) IT C X) (1 2 0 4 5) ( ) SUBJECT-IT-DELETION)
  (OBLIG (((MOOD)) ((NEG)) NP AUX X (V BY) IT C X) (1 2 3 4 5 6 0 8 9) ( ) OBJECT-IT-DELETION
         (WHERE (MOTHER 7 EXPL) (NOT (DOMINATED-BY 6 S1))))
  (OPT (((MOOD)) ((NEG)) NP AUX X (V ADJ) THAT S1 X) (1 2 3 4 5 (6 8) 0 0 9) ( ) THAT-DELETION
       (WHERE (HAS 6 +BRIDGE) (NOT (DOMINATED-BY 6 S1))))

  ; it is easy for someone to win => it is easy to win
  (OPT (X ADJ FOR S1 X) (1 (2 4) 0 0 5) ( ) FOR-DELETION
       (WHERE (NOT (DOMINATED-BY 2 S1))))
  (OBLIG (X ADJ SOMEONE ((NOT)) INF X) (1 2 0 4 5 6) ( ) SOMEONE-DELETION
         (WHERE (APPLIED FOR-DELETION) (NOT (DOMINATED-BY 2 S1))))

  ; the book which the man took => the book the man took
  ((REPEATED OPT) (X NOM WH NP X) (1 2 0 4 5) ( ) RELATIVE-PRONOUN-DELETION
                  (WHERE (HAS 3 -NOMINATIVE) (MOTHER 2 NOM) (NOT (DOMINATED-BY 3 S1))))

  ; I saw I => I saw myself. Two mentions of "the man" may be two men, so there it is optional.
  (OBLIG (((MOOD)) ((NEG)) NP AUX X NP X) (1 2 3 4 5 ((NODE NP (NODE PRO SELF))) 7) ((3 6))
         REFLEXIVE-1-2
         (WHERE (OR (HAS 3 +FIRST) (HAS 3 +SECOND)) (NOT (DOMINATED-BY 6 S1)))
         (COPY 3 SELF FIRST SECOND PL PERSONAL))
  (OPT (((MOOD)) ((NEG)) NP AUX X NP X) (1 2 3 4 5 ((NODE NP (NODE PRO SELF))) 7) ((3 6))
       REFLEXIVE-3
       (WHERE (HAS 3 -FIRST -SECOND) (NOT (DOMINATED-BY 6 S1)))
       (COPY 3 SELF PL MALE FEMALE HUMAN) (SET SELF +PERSONAL))

  ; look up the word => look the word up. A pronoun must be passed.
  (OBLIG (((MOOD)) ((NEG)) NP AUX V PRT NP X) (1 2 3 4 5 0 (7 6) 8) ( ) PARTICLE-OVER-PRONOUN
         (WHERE (HAS 7 +PERSONAL)))
  (OPT (((MOOD)) ((NEG)) NP AUX V PRT NP X) (1 2 3 4 5 0 (7 6) 8) ( ) PARTICLE-MOVEMENT)

  ; a dog is in the garden => there is a dog in the garden
  (OPT (((MOOD)) ((NEG)) NP (TNS INF) ((M)) ((PERF)) ((EN)) COP (PP ING EN) X)
       (1 2 ((NODE NP (NODE PRO THERE))) 4 5 6 7 (8 3) 9 10) ( ) THERE-INSERTION
       (WHERE (HAS 3 +INDEFINITE))
       (COPY 3 THERE PL) (SET THERE +EXISTENTIAL))

  ; Tense takes the person and number of the subject, and a pronoun before tense is nominative.
  (OBLIG (((MOOD)) ((NEG)) NP TNS X) (1 2 3 4 5) ( ) AGREEMENT
         (COPY 3 4 FIRST SECOND PL))
  (OBLIG (((MOOD)) ((NEG)) PRO TNS X) (1 2 3 4 5) ( ) CASE
         (SET 3 +NOMINATIVE))

  ; IMP you PRES sleep => sleep
  ((OBLIG LAST-CYCLE) (IMP ((NEG)) YOU TNS VP) (0 2 0 (4 (NODE M DO/AUX)) 5) ( ) IMPERATIVE
                      (WHERE (DOMINATES 4 PRES))
                      (SET 4 +IMPERATIVE))

  ; Every tense gets an auxiliary verb, so the rules below can count on one. DO-DELETION takes
  ; DO away again where nothing has come between it and the verb.
  (OBLIG (((MOOD)) ((NEG)) NP TNS V X) (1 2 3 (4 (NODE M DO/AUX)) 5 6) ( ) DO-SUPPORT)

  ; The tag copies tense and auxiliary, makes a pronoun of the subject, and reverses the polarity.
  ((OBLIG LAST-CYCLE) (TAG ((NEG)) NP AUX VP) (0 2 3 4 (5 , TAG (NODE NP PRONOUN))) ( )
                      TAG-FORMATION
                      (WHERE (NOT (DOMINATED-BY 4 S1)))
                      (COPY 3 PRONOUN FIRST SECOND PL MALE FEMALE HUMAN EXISTENTIAL)
                      (SET PRONOUN +NOMINATIVE))
  ((OBLIG LAST-CYCLE) (NEG NP TNS HELPER X , TAG NP) (1 2 3 4 5 6 (3 4) 8) ( ) POSITIVE-TAG)
  ((OBLIG LAST-CYCLE) (NP TNS HELPER X , TAG NP) (1 2 3 4 5 (2 3 N'T) 7) ( ) NEGATIVE-TAG)
  ((OPT LAST-CYCLE) (X , TNS HELPER ((N'T)) NP) (1 0 3 4 5 6) ( ) COMMA-DELETION)

  ; NOT follows the first auxiliary verb, or stands before TO.
  (OBLIG (((Q)) NEG ((NP)) TNS HELPER X) (1 0 3 4 (5 NOT) 6) ( ) NOT-PLACEMENT)
  (OBLIG (NEG NP INF X) (0 2 (NOT 3) 4) ( ) NOT-BEFORE-TO)
  (OPT (((Q)) ((NP)) TNS HELPER NOT X) (1 2 3 4 N'T 6) ( ) CONTRACTION)

  ; Q the dog PRES can't sleep => Q PRES can't the dog sleep
  ((OBLIG LAST-CYCLE) (Q NP TNS HELPER ((N'T)) X) (1 (3 4 5 2) 0 0 0 6) ( ) INVERSION
                      (WHERE (HAS 2 -CLAUSE -WH) (NOT (DOMINATED-BY 3 S1))))

  (OBLIG (((Q)) ((NP)) TNS DO/AUX (V COP) X) (1 2 3 0 5 6) ( ) DO-DELETION
         (WHERE (NOT (DOMINATED-BY 3 S1))))

  ; the dog slept yesterday => yesterday the dog slept
  ((OPT LAST-CYCLE) (NP TNS X ADV) ((4 1) 2 3 0) ( ) ADVERB-PREPOSING
                    (WHERE (HAS 4 +TIME) (NOT (DOMINATED-BY 4 S1))))

  ; After the last cycle, in the whole sentence: PAST have EN sleep => have+PAST sleep+EN.
  ; No affix hops twice, and no verb gets two.
  ((REPEATED POST-CYCLIC) (X AFFIX VERBAL X) (1 0 ((CHOMSKY 3 2)) 4) ( ) AFFIX-HOPPING
                          (WHERE (NOT (MOTHER 2 VERBAL))
                                 (NOT (MOTHER 3 VERBAL)) (NOT (DOMINATES 3 AFFIX))))

  ; The first wh-phrase goes to the front, from however deep, but not out of an island: a noun
  ; with its modifiers, or a subject.
  ((OBLIG POST-CYCLIC) (Q X (NP PP DAT ADV) X) ((1 3) 2 0 4) ( ) WH-MOVEMENT
                       (WHERE (HAS 3 +WH)
                              (NOT (DOMINATES 2 (NP +WH)))
                              (NOT (DOMINATED-BY 3 NOM))
                              (NOT (DOMINATED-BY 3 NP S1))))
  ((OBLIG POST-CYCLIC) (Q X) (0 2) ( ) Q-DELETION
                       (WHERE (OR (APPLIED INVERSION) (APPLIED WH-MOVEMENT))))

  ; the man [the man sleeps] => the man WH sleeps
  (BINARY (X DET NOM SENTB DET NOM TNS X SENTB X) (1 2 3 WH 0 0 7 8 0 10) ((2 5) (3 6))
          SUBJECT-RELATIVE
          (WHERE (MOTHER 3 NOM) (MOTHER 6 NP))
          (COPY 3 WH HUMAN) (SET WH +NOMINATIVE))

  ; the book [the man took the book] => the book WH the man took. The islands hold here too.
  (BINARY (X DET NOM SENTB NP X DET NOM X SENTB X) (1 2 3 WH 5 6 0 0 9 0 11) ((2 7) (3 8))
          OBJECT-RELATIVE
          (WHERE (MOTHER 3 NOM) (MOTHER 8 NP)
                 (NOT (DOMINATED-BY 7 NOM X COMP))
                 (NOT (DOMINATED-BY 7 NP X NP S1 COMP))
                 (NOT (DOMINATED-BY 7 (S1 +INFINITIVE) COMP NOM)))
          (COPY 3 WH HUMAN))

  ; the man tries [the man to sleep] => the man tries to sleep
  (BINARY (((MOOD)) ((NEG)) NP AUX V ((NP)) SENTB NP ((NOT)) INF X SENTB X)
          (1 2 3 4 5 6 0 0 9 10 11 0 13) ((3 8)) SUBJECT-EQUI
          (WHERE (HAS 5 +CONTROL) (DOMINATED-BY 8 S1 COMP VP)))

  ; persuade the man [the man to sleep] => persuade the man to sleep
  (BINARY (X V NP SENTB NP ((NOT)) INF X SENTB X) (1 2 3 0 0 6 7 8 0 10) ((3 5)) OBJECT-EQUI
          (WHERE (HAS 2 -CONTROL) (SISTER 2 COMP) (NOT (DOMINATED-BY 2 S1))))

  ; want [the man to sleep]
  (BINARY (X V SENTB NP ((NOT)) INF X SENTB X) (1 2 0 4 5 6 7 0 9) ( ) BARE-INFINITIVE
          (WHERE (HAS 2 +BARE) (NOT (DOMINATED-BY 2 S1))))

  ; THAT joins a clause with tense, and FOR an infinitive.
  (BINARY (X THAT SENTB NP TNS X SENTB X) (1 0 ((NODE C 2)) 4 5 6 0 8) ( ) THAT-CLAUSE
          (WHERE (MOTHER 2 C)))
  (BINARY (X FOR SENTB NP ((NOT)) INF X SENTB X) (1 0 ((NODE C 2)) 4 5 6 7 0 9) ( ) FOR-CLAUSE
          (WHERE (MOTHER 2 C)))))

; ---------------------------------------------------------------------------------------------
; SURFACE FILTERS. A finished tree that one of these fits is no sentence.

CSET (FILTERS (
  (LEFTOVER-MARKER (X (MOOD NEG PASS) X))
  (WH-IN-PLACE (X (NP ADV) X) (WHERE (HAS 2 +WH) (NOT (APPLIED WH-MOVEMENT))))
  (SUBJECT-WITHOUT-FOR (X ADJ NP ((NOT)) INF X) (WHERE (MOTHER 3 S1) (SISTER 2 S1)))
  (STRANDED-AFFIX (X AFFIX X) (WHERE (NOT (MOTHER 2 VERBAL))))
  (MAIN-INFINITIVE (NP ((NOT)) INF X))          ; *The dog to sleep.
  (THAT-TRACE (X C (AUX VP) X))                 ; *Who do you think that sleeps?
  (STRANDED-N'T (X NP N'T X))                   ; *Does the dog n't sleep?
  (AMN'T (X I BE PRES N'T X))))

; ---------------------------------------------------------------------------------------------
; SPELLING. The rules apply in order, so an exception stands before the rule that it escapes.
; * is any letters, and [AEIOU] is one of these letters.

CSET (SPELLING (
  (NULL ())

  ; Pronouns.
  (((SELF +FIRST +PL)) OURSELVES)  (((SELF +FIRST)) MYSELF)
  (OPT ((SELF +SECOND)) YOURSELVES)  (((SELF +SECOND)) YOURSELF)
  (((SELF +PL)) THEMSELVES)
  (OPT ((SELF +HUMAN -MALE)) HERSELF)  (((SELF +FEMALE)) HERSELF)  (((SELF +HUMAN)) HIMSELF)
  (SELF ITSELF)
  (((PRONOUN +EXISTENTIAL)) THERE)
  (((PRONOUN +FIRST +PL)) WE)  (((PRONOUN +FIRST)) I)  (((PRONOUN +SECOND)) YOU)
  (((PRONOUN +PL)) THEY)
  (OPT ((PRONOUN +HUMAN -MALE)) SHE)  (((PRONOUN +FEMALE)) SHE)  (((PRONOUN +HUMAN)) HE)
  (PRONOUN IT)
  (OPT WH THAT)  (((WH +HUMAN)) WHO)  (WH WHICH)
  (((I -NOMINATIVE)) ME)  (((WE -NOMINATIVE)) US)  (((HE -NOMINATIVE)) HIM)
  (((SHE -NOMINATIVE)) HER)  (((THEY -NOMINATIVE)) THEM)  (OPT ((WHO -NOMINATIVE)) WHOM)

  ; Auxiliary verbs.
  (DO/AUX DO)
  ((BE (PRES +IMPERATIVE)) BE)
  ((BE (PRES +FIRST -PL)) AM)  ((BE (PRES -SECOND -PL)) IS)  ((BE PRES) ARE)
  ((BE (PAST -SECOND -PL)) WAS)  ((BE PAST) WERE)  ((BE EN) BEEN)  ((BE ING) BEING)
  ((CAN PAST) COULD)  ((WILL PAST) WOULD)  ((MAY PAST) MIGHT)  ((SHALL PAST) SHOULD)
  ((CAN PRES) CAN)  ((WILL PRES) WILL)  ((MAY PRES) MAY)  ((SHALL PRES) SHALL)  ((MUST PRES) MUST)

  ; The present tense has an ending only in the third person singular, which is first rewritten -S.
  (((PRES -FIRST -SECOND -PL)) -S)
  ((* PRES) *)
  ((HAVE -S) HAS)  ((*O -S) *OES)

  ; The plural, whose ending the present tense shares.
  ((MAN PL) MEN)  ((WOMAN PL) WOMEN)  ((CHILD PL) CHILDREN)  ((PERSON PL) PEOPLE)
  ((MOUSE PL) MICE)  ((GOOSE PL) GEESE)  ((WOLF PL) WOLVES)  ((THIEF PL) THIEVES)
  ((KNIFE PL) KNIVES)
  (PL -S)
  ((*[AEOU]Y -S) *[AEOU]YS)  ((*Y -S) *IES)  ((*[SX] -S) *[SX]ES)  ((*[CS]H -S) *[CS]HES)
  ((* -S) *S)

  ; Participles that differ from the past tense. Every other participle is spelled as the past.
  ((TAKE EN) TAKEN)  ((GIVE EN) GIVEN)  ((SEE EN) SEEN)  ((EAT EN) EATEN)  ((DO EN) DONE)
  ((GO EN) GONE)  ((COME EN) COME)  ((RUN EN) RUN)  ((SWIM EN) SWUM)  ((SING EN) SUNG)
  ((DRINK EN) DRUNK)  ((WRITE EN) WRITTEN)  ((BITE EN) BITTEN)  ((BREAK EN) BROKEN)
  ((STEAL EN) STOLEN)  ((WAKE EN) WOKEN)  ((FORGET EN) FORGOTTEN)  ((FALL EN) FALLEN)
  ((KNOW EN) KNOWN)  ((THROW EN) THROWN)  ((SHOW EN) SHOWN)  ((FLY EN) FLOWN)
  (OPT (PROVE EN) PROVEN)
  (EN PAST)

  ; The past tense.
  ((TAKE PAST) TOOK)  ((GIVE PAST) GAVE)  ((SEE PAST) SAW)  ((EAT PAST) ATE)  ((DO PAST) DID)
  ((GO PAST) WENT)  ((COME PAST) CAME)  ((RUN PAST) RAN)  ((SWIM PAST) SWAM)  ((SING PAST) SANG)
  ((DRINK PAST) DRANK)  ((WRITE PAST) WROTE)  ((BITE PAST) BIT)  ((BREAK PAST) BROKE)
  ((STEAL PAST) STOLE)  ((WAKE PAST) WOKE)  ((FORGET PAST) FORGOT)  ((FALL PAST) FELL)
  ((KNOW PAST) KNEW)  ((THROW PAST) THREW)  ((FLY PAST) FLEW)  ((HAVE PAST) HAD)
  ((SLEEP PAST) SLEPT)  ((SIT PAST) SAT)  ((WIN PAST) WON)  ((LEAVE PAST) LEFT)
  ((LOSE PAST) LOST)  ((FIND PAST) FOUND)  ((HEAR PAST) HEARD)  ((CATCH PAST) CAUGHT)
  ((BUY PAST) BOUGHT)  ((BRING PAST) BROUGHT)  ((THINK PAST) THOUGHT)  ((TEACH PAST) TAUGHT)
  ((SELL PAST) SOLD)  ((TELL PAST) TOLD)  ((MAKE PAST) MADE)  ((BUILD PAST) BUILT)
  ((SEND PAST) SENT)  ((LEND PAST) LENT)  ((MEET PAST) MET)  ((FEED PAST) FED)  ((SAY PAST) SAID)
  ((UNDERSTAND PAST) UNDERSTOOD)  ((READ PAST) READ)  ((HIT PAST) HIT)  ((HURT PAST) HURT)
  ((PUT PAST) PUT)  ((STOP PAST) STOPPED)  ((PREFER PAST) PREFERRED)
  ((*AY PAST) *AYED)  ((*OY PAST) *OYED)  ((*Y PAST) *IED)  ((*E PAST) *ED)
  ((* PAST) *ED)

  ; The present participle.
  ((RUN ING) RUNNING)  ((SWIM ING) SWIMMING)  ((SIT ING) SITTING)  ((WIN ING) WINNING)
  ((HIT ING) HITTING)  ((PUT ING) PUTTING)  ((STOP ING) STOPPING)  ((FORGET ING) FORGETTING)
  ((PREFER ING) PREFERRING)  ((DIE ING) DYING)
  ((*EE ING) *EEING)  ((*E ING) *ING)
  ((* ING) *ING)

  ; Contractions and clitics.
  ((WILL N'T) WON'T)  ((CAN N'T) CAN'T)  ((SHALL N'T) SHAN'T)  ((AM N'T) AREN'T)
  ((* N'T) *N'T)
  (OPT (CAN NOT) CANNOT)
  (OPT (* IS) *'S)  (OPT (I AM) I'M)  (OPT ((* +NOMINATIVE) ARE) *'RE)
  (OPT (* (HAS +PERFECT)) *'S)  (OPT ((* +NOMINATIVE) (HAVE +PERFECT)) *'VE)
  (OPT ((* +NOMINATIVE) (HAD +PERFECT)) *'D)
  (OPT ((* +NOMINATIVE) WILL) *'LL)  (OPT ((* +NOMINATIVE) WOULD) *'D)

  ((A [AEIOU]*) (AN [AEIOU]*))))
