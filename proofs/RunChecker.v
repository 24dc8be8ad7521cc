(** The checker of claims about a run under least-index. It runs the method as defined. *)

From ExactLCP Require Export Checker.

Definition comparable A := forall x y : A, {x = y} + {x <> y}.
Definition equal {A} (compare : comparable A) x y := if compare x y then true else false.

Lemma equal_correct {A} (compare : comparable A) x y : equal compare x y = true -> x = y.
Proof. unfold equal. now destruct (compare x y). Qed.

Definition compare_chosen : comparable (list variable).
Proof. red. repeat decide equality. Defined.
Definition compare_pivots : comparable (list (variable * variable)).
Proof. red. repeat decide equality. Defined.
Definition compare_schemas : comparable schema.
Proof. red. repeat decide equality. Defined.
Definition compare_driven : comparable (schema * option variable).
Proof. red. decide equality; [repeat decide equality|apply compare_schemas]. Defined.
Definition compare_ppm : comparable (schema * table Q * option (variable * variable)).
Proof. red. repeat decide equality. Defined.

Section RunChecker.
Context (m : method).

Lemma run_goes_on j k : forall s,
  snd (run m (j + k) s) = match snd (run m j s) with inl t => snd (run m k t) | inr e => inr e end.
Proof.
  induction j as [|j IH]; intros s; simpl; [easy|]. destruct (step m s) as [|c next]; [easy|].
  specialize (IH next). now destruct (run m (j + k) next), (run m j next).
Qed.

Lemma returning_never_ends j k s :
  snd (run m j (start m)) = inl s -> snd (run m (S k) s) = inl s -> never_ends m.
Proof.
  intros Reached Returns e [last Ends].
  assert (Again : forall rounds, snd (run m (rounds * S k) s) = inl s).
  { induction rounds as [|rounds IH]; [easy|]. now rewrite Nat.mul_succ_l, run_goes_on, IH. }
  pose proof (run_goes_on j (last * S k) (start m)) as H. rewrite Reached, Again in H.
  replace (j + last * S k)%nat with (last + (j + last * k))%nat in H by lia.
  now rewrite run_goes_on, Ends in H.
Qed.

Definition check_choices (made : list choice) chosen pivots :=
  equal compare_chosen (map fst made) chosen && equal compare_pivots (flat_map snd made) pivots.

Lemma check_choices_sound chosen pivots :
  check_choices (fst (run m (length chosen) (start m))) chosen pivots = true -> begins m chosen pivots.
Proof. intros [?%equal_correct ?%equal_correct]%andb_prop. now split. Qed.

Definition check_terminates chosen pivots (fits : ending -> bool) :=
  let (made, last) := run m (length chosen) (start m) in
  check_choices made chosen pivots &&
  match last with inl s => match step m s with Stop e => fits e | _ => false end | _ => false end.

Lemma check_terminates_sound chosen pivots fits :
  check_terminates chosen pivots fits = true -> exists e, terminates m chosen pivots e /\ fits e = true.
Proof.
  unfold check_terminates, terminates. pose proof (check_choices_sound chosen pivots) as Begins.
  rewrite <- Nat.add_1_r, run_goes_on. destruct (run m (length chosen) _) as [made [s|]]; simpl;
    intros [H Fits]%andb_prop; [|easy].
  destruct (step m s) as [e|]; [|easy]. exists e. auto.
Qed.

Definition check_solved n chosen pivots (x : vector) :=
  check_terminates chosen pivots (fun e => match e with Solved y => check_equal n y x | _ => false end).

Theorem check_solved_sound n chosen pivots x :
  check_solved n chosen pivots x = true -> terminates_at m n chosen pivots x.
Proof.
  intros ([y| | | |] & H & Fits)%check_terminates_sound; try easy. exists y. auto using check_equal_sound.
Qed.

Definition check_unblocked chosen pivots :=
  check_terminates chosen pivots (fun e => match e with Unblocked => true | _ => false end).

Theorem check_unblocked_sound chosen pivots :
  check_unblocked chosen pivots = true -> terminates m chosen pivots Unblocked.
Proof. now intros ([] & H & Fits)%check_terminates_sound. Qed.

(** A step makes up to two pivots, so the circle's number of steps is found from its pivots. *)
Definition check_circles (compare : comparable (state m)) chosen pivots (before around : nat) :=
  let (made, last) := run m (length chosen) (start m) in
  check_choices made chosen pivots && Nat.eqb (length pivots) (before + around) &&
  match last with
  | inr _ => false
  | inl s => existsb (fun k =>
      if Nat.eqb (length (flat_map snd (firstn (S k) (rev made)))) around
      then match run m (S k) s with
           | (round, inl t) =>
               equal compare t s && equal compare_pivots (flat_map snd round) (skipn before pivots)
           | _ => false
           end
      else false) (seq 0 (length chosen))
  end.

Theorem check_circles_sound compare chosen pivots before around :
  check_circles compare chosen pivots before around = true -> circles m chosen pivots before around.
Proof.
  unfold check_circles, circles. pose proof (check_choices_sound chosen pivots) as Begins.
  pose proof (returning_never_ends (length chosen)) as Never.
  destruct (run m (length chosen) _) as [made [s|]];
    intros [[H Length%Nat.eqb_eq]%andb_prop Closes]%andb_prop; [|easy].
  apply existsb_exists in Closes as (k & _ & Closes). destruct (Nat.eqb _ around); [|easy].
  destruct (run m (S k) s) as [round [t|]] eqn:E; [|easy].
  apply andb_prop in Closes as [->%equal_correct Round%equal_correct].
  split; [auto|]. split; [apply (Never k s); now rewrite ?E|]. split; [easy|]. now exists s, k, round.
Qed.
End RunChecker.
