(** What the theorems mean. This file has no proofs.
    Citations are to Y.-Y. Chang, Least-Index Resolution of Degeneracy in Linear
    Complementarity Problems, Stanford OR Technical Report 79-14 (1979).
    Numbers are Coq's rationals, whose equality is written ==. *)

From Coq Require Export Bool List QArith Qminmax.
Export ListNotations.

Notation "x <=? y" := (Qle_bool x y) (at level 70) : Q_scope.
Notation "x <? y" := (negb (Qle_bool y x)) (at level 70) : Q_scope.

(** * Vectors and matrices, indexed from 1 to the order n *)

Notation vector := (nat -> Q).
Definition matrix := nat -> vector.
Definition vector_of (entries : list Q) : vector := fun i => nth (i - 1) entries 0.
Definition matrix_of (rows : list (list Q)) : matrix := fun i => vector_of (nth (i - 1) rows []).
Definition transpose (M : matrix) : matrix := fun i j => M j i.
Definition zero : vector := fun _ => 0.

Definition indices (n : nat) : list nat := seq 1 n.
Definition every (n : nat) (P : nat -> Prop) : Prop := forall i, In i (indices n) -> P i.
Fixpoint sum {A} (terms : list A) (f : A -> Q) : Q :=
  match terms with [] => 0 | a :: rest => f a + sum rest f end.
Definition dot (n : nat) (x y : vector) : Q := sum (indices n) (fun i => x i * y i).
Definition times (n : nat) (M : matrix) (x : vector) : vector := fun i => dot n (M i) x.

(** * The problem (I §1) *)

Definition slack n M (q z : vector) : vector := fun i => q i + times n M z i.
Definition feasible n M q (z : vector) := every n (fun i => 0 <= z i /\ 0 <= slack n M q z i).
Definition solution n M q z := feasible n M q z /\ every n (fun i => z i * slack n M q z i == 0).
Definition infeasible n M q := forall z, ~ feasible n M q z.

(** Lemke's covering vector (II §2.1), and the constants of the parametric problem (II §3.1). *)
Definition covering n (q e : vector) := every n (fun i => 0 <= e i /\ (q i < 0 -> 0 < e i)).
Definition shifted (q p : vector) (alpha : Q) : vector := fun i => q i + alpha * p i.

(** * Classes of matrices, which need not be symmetric *)

(** f c1 [c2; c3; ...] - f c2 [c1; c3; ...] + ..., for Laplace's expansion along the first row. *)
Fixpoint alternating (columns : list nat) (f : nat -> list nat -> Q) : Q :=
  match columns with
  | [] => 0
  | c :: others => f c others - alternating others (fun d rest => f d (c :: rest))
  end.
Fixpoint determinant (rows : list vector) (columns : list nat) : Q :=
  match rows with
  | [] => 1
  | row :: below => alternating columns (fun c rest => row c * determinant below rest)
  end.
Fixpoint sublists {A} (l : list A) : list (list A) :=
  match l with [] => [[]] | a :: rest => map (cons a) (sublists rest) ++ sublists rest end.

(** Every principal minor is positive (I §2). *)
Definition P_matrix n (M : matrix) :=
  forall S, In S (sublists (indices n)) -> 0 < determinant (map M S) S.
Definition PSD n M := forall x, 0 <= dot n x (times n M x).
Definition column_sufficient n M := forall x,
  every n (fun i => x i * times n M x i <= 0) -> every n (fun i => x i * times n M x i == 0).
Definition sufficient n M := column_sufficient n M /\ column_sufficient n (transpose M).

(** * Variables *)

(** [one] heads the constant column. [z0] is Lemke's artificial variable, or the parameter α. *)
Inductive variable := one | z0 | w (i : nat) | z (i : nat).

Definition complement v := match v with w i => z i | z i => w i | _ => v end.
Definition same u v :=
  match u, v with
  | one, one | z0, z0 => true
  | w i, w j | z i, z j => Nat.eqb i j
  | _, _ => false
  end.

(** In the order of their indices, with z0 before the others (II §2.2). *)
Definition variables n := one :: z0 :: flat_map (fun i => [w i; z i]) (indices n).

(** A function of the variables, stored as a list so that it is computed only once. *)
Definition table (A : Type) := list (variable * A).
Definition store {A} n (f : variable -> A) : table A := map (fun v => (v, f v)) (variables n).
Definition fetch {A} (default : A) (t : table A) v : A :=
  match find (fun item => same (fst item) v) t with Some (_, a) => a | None => default end.

(** * Runs *)

Inductive ending :=
| Solved (z : vector)
| Unblocked
| Stuck (* a pivot has a sign that the method does not provide for *)
| SolvedForAll
| UnblockedAt (alpha : Q).

(** The variable that least-index chose, and the pivots made. In (a, b), a leaves and b enters. *)
Definition choice := (variable * list (variable * variable))%type.
Inductive move (state : Type) := Stop (e : ending) | Go (c : choice) (next : state).
Arguments Stop {state}.
Arguments Go {state}.
Record method := { state : Type; start : state; step : state -> move state }.

(** The choices of at most k steps, and then the state or the ending. *)
Fixpoint run (m : method) (k : nat) (s : state m) : list choice * (state m + ending) :=
  match k with
  | O => ([], inl s)
  | S k => match step m s with
           | Stop e => ([], inr e)
           | Go c next => let (later, last) := run m k next in (c :: later, last)
           end
  end.
Definition ends m e := exists k, snd (run m k (start m)) = inr e.
Definition never_ends m := forall e, ~ ends m e.

Section Methods.
Context (n : nat) (M : matrix) (q : vector).

(** * Schemas *)

(** Each variable a is the sum of [entry T a v * v] over the nonbasic v. That holds for a nonbasic
    a too, whose row says a = a. The column of a basic variable is 0. *)
Definition schema := table (table Q).
Definition schema_of (f : variable -> variable -> Q) : schema :=
  store n (fun a => store n (fun v => Qred (f a v))).
Definition entry (T : schema) a v : Q := fetch 0 (fetch [] T a) v.
Definition column T v := fun a => entry T a v.
Definition constant T := column T one.
Definition diagonal T a := entry T a (complement a).
Definition basic T a := Qeq_bool (entry T a a) 0.
Definition basic_solution T := Solved (fun i => constant T (z i)).

(** w = q + e z0 + M z. *)
Definition first_schema (e : vector) := schema_of (fun a v =>
  match a, v with
  | w i, one => q i
  | w i, z0 => e i
  | w i, z j => M i j
  | w _, w _ => 0
  | _, _ => if same a v then 1 else 0
  end).

(** Solve the row of a for b, and substitute that in every row. *)
Definition pivot T a b := schema_of (fun u v =>
  if same a v then entry T u b / entry T a b
  else entry T u v - entry T u b * entry T a v / entry T a b).

(** The block pivot of order 2 on the rows of r and s. *)
Definition block r s := [(r, complement s); (s, complement r)].
Definition block_pivot T r s := pivot (pivot T r (complement s)) s (complement r).

(** * The least-index rule *)

Definition least (P : variable -> bool) : option variable := find P (variables n).
Definition least_negative (x : variable -> Q) := least (fun a => x a <? 0).

(** Among the variables that block, a does so after the shortest delay. *)
Definition tied (blocks : variable -> bool) (delay : variable -> Q) a :=
  blocks a && forallb (fun b => implb (blocks b) (delay a <=? delay b)) (variables n).
Definition ratio_test (value rate : variable -> Q) :=
  least (tied (fun a => rate a <? 0) (fun a => value a / - rate a)).

(** * Murty's scheme (I §2.1) *)

Definition murty_step T :=
  match least_negative (constant T) with
  | None => Stop (basic_solution T)
  | Some r => if 0 <? diagonal T r then Go (r, [(r, complement r)]) (pivot T r (complement r))
              else Stop Stuck
  end.
Definition murty := {| start := first_schema zero; step := murty_step |}.

(** * The direct scheme (II §4) and Cottle's parametric method (II §3.1, §3.2)

    They share their change of basis. In its Case 2, the state holds r until s is chosen. *)

Definition first_choice T r : move (schema * option variable) :=
  if 0 <? diagonal T r then Go (r, [(r, complement r)]) (pivot T r (complement r), None)
  else if diagonal T r <? 0 then Stop Stuck
  else Go (r, []) (T, Some r).
Definition second_choice T r s : move (schema * option variable) :=
  if 0 <? entry T r (complement s) then Go (s, block r s) (block_pivot T r s, None)
  else Stop Stuck.

Definition direct_step '(T, critical) :=
  match critical with
  | None => match least_negative (constant T) with
            | None => Stop (basic_solution T)
            | Some r => first_choice T r
            end
  | Some r => match least_negative (column T (complement r)) with
              | None => Stop Unblocked
              | Some s => second_choice T r s
              end
  end.
Definition direct := {| start := (first_schema zero, None); step := direct_step |}.

Definition cottle_step '(T, critical) :=
  match critical with
  | None => match ratio_test (constant T) (column T z0) with
            | None => Stop SolvedForAll
            | Some r => first_choice T r
            end
  | Some r => let alpha := constant T r / - entry T r z0 in
              let value a := constant T a + alpha * entry T a z0 in
              match ratio_test value (column T (complement r)) with
              | None => Stop (UnblockedAt alpha)
              | Some s => second_choice T r s
              end
  end.
Definition cottle (p : vector) := {| start := (first_schema p, None); step := cottle_step |}.

(** * Lemke's method (II §2.1, §2.2). The state holds the driving variable. *)

Definition lemke_pivot T a driving : move (schema * option variable) :=
  Go (a, [(a, driving)]) (pivot T a driving, if same a z0 then None else Some (complement a)).

Definition lemke_step (e : vector) '(T, driving) :=
  match driving with
  | None => Stop (basic_solution T)
  | Some x =>
      (* In Step 1 z0 comes down from above, and the greatest -q_i/e_i blocks it. *)
      let rate := if same x z0 then fun a => match a with w i => - e i | _ => 0 end
                  else column T x in
      match ratio_test (constant T) rate with
      | None => Stop Unblocked
      | Some a => lemke_pivot T a x
      end
  end.
Definition lemke (e : vector) :=
  let T := first_schema e in
  {| start := (T, if least_negative (constant T) then Some z0 else None); step := lemke_step e |}.

(** * The Dantzig-Cottle method, symmetric version (I §2.2, §2.3; if [bounded], I §3.1, §3.2)

    The state holds every variable's value, the distinguished variable and the driving one. *)

Definition beta := fold_right Qmin 0 (map q (indices n)) - 1.
Definition values_of (x : variable -> Q) : table Q := store n (fun v => Qred (x v)).

Definition major_cycle T (values : table Q) :=
  (T, values, match least_negative (constant T), least_negative (fetch 0 values) with
              | Some _, Some d => Some (d, if basic T d then complement d else d)
              | _, _ => None
              end).

(** The distinguished d blocks on rising to 0. The others block on falling to 0, or, if they are
    negative already, to β. *)
Definition ppm_blocks (bounded : bool) d (value rate : variable -> Q) a :=
  if same a d then 0 <? rate a else (rate a <? 0) && (bounded || (0 <=? value a)).
Definition ppm_delay d (value rate : variable -> Q) a :=
  if same a d || (0 <=? value a) then value a / - rate a else (value a - beta) / - rate a.

Definition ppm_step (bounded : bool) '(T, values, cycle) :=
  match cycle with
  | None => Stop (basic_solution T)
  | Some (d, x) =>
      let value := fetch 0 values in
      let rate := column T x in
      let delay := ppm_delay d value rate in
      let blocking := tied (ppm_blocks bounded d value rate) delay in
      let moved a := values_of (fun v => value v + delay a * rate v) in
      if diagonal T (complement x) <? 0 then Stop Stuck
      else if blocking d then (* clause (A) *)
        if same x d then Go (d, []) (major_cycle T (moved d))
        else Go (d, [(d, x)]) (major_cycle (pivot T d x) (moved d))
      else match least blocking with (* clause (B) *)
           | None => Stop Unblocked
           | Some a =>
               if 0 <? diagonal T a
               then Go (a, [(a, complement a)]) (pivot T a (complement a), moved a, Some (d, x))
               else if bounded && (0 <=? diagonal T a) && (0 <? entry T (complement x) (complement a))
               then Go (a, block a (complement x))
                       (block_pivot T a (complement x), moved a, Some (d, complement x))
               else Stop Stuck
           end
  end.
Definition ppm (bounded : bool) :=
  let T := first_schema zero in
  {| start := major_cycle T (values_of (constant T)); step := ppm_step bounded |}.

(** * Right endings *)

Definition solves (m : method) := exists z, ends m (Solved z) /\ solution n M q z.

(** The report's word for: it finds a solution, or stops unblocked when there is no feasible z. *)
Definition processes (m : method) := solves m \/ (ends m Unblocked /\ infeasible n M q).

Definition solvable_at p alpha := exists z, solution n M (shifted q p alpha) z.
Definition processes_parametric p (m : method) :=
  (ends m SolvedForAll /\ forall alpha, 0 <= alpha -> solvable_at p alpha) \/
  exists last, ends m (UnblockedAt last) /\
    (forall alpha, 0 <= alpha <= last -> solvable_at p alpha) /\
    (forall alpha, last < alpha -> infeasible n M (shifted q p alpha)).

End Methods.
