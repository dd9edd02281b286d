(* Sums of integers over sets of agents, and the sets of the j agents that hold the most. They stand in for sorting. *)
From Coq Require Export ZArith Bool Lia.
Open Scope Z_scope.

Definition set : Type := nat -> bool.
Definition nobody : set := fun _ => false.
Definition outside (A : set) : set := fun p => negb (A p).
Definition insert (q : nat) (A : set) : set := fun p => (p =? q)%nat || A p.

(* The sum of f over the agents 0 ... n - 1, and over those of them that are in A. *)
Fixpoint total (n : nat) (f : nat -> Z) : Z := match n with O => 0 | S n => total n f + f n end.
Definition over n (A : set) (f : nat -> Z) : Z := total n (fun p => if A p then f p else 0).
Definition card n (A : set) : Z := over n A (fun _ => 1).

Lemma total_le n f g : (forall p, (p < n)%nat -> f p <= g p) -> total n f <= total n g.
Proof. induction n; simpl; intros H; [lia|]. apply Z.add_le_mono; auto. Qed.

Lemma total_ext n f g : (forall p, (p < n)%nat -> f p = g p) -> total n f = total n g.
Proof. induction n; simpl; intros H; [lia|]. f_equal; auto. Qed.

Lemma total_add n f g : total n (fun p => f p + g p) = total n f + total n g.
Proof. induction n; simpl; lia. Qed.

Lemma total_scale n c f : total n (fun p => c * f p) = c * total n f.
Proof. induction n; simpl; lia. Qed.

Lemma total_const n c : total n (fun _ => c) = Z.of_nat n * c.
Proof. induction n; cbn [total]; lia. Qed.

Lemma total_swap n k f : total n (fun p => total k (f p)) = total k (fun q => total n (fun p => f p q)).
Proof. induction n; simpl; [rewrite total_const; lia|now rewrite total_add, IHn]. Qed.

Lemma total_gap n f g q gap :
  (forall p, (p < n)%nat -> f p <= g p) -> (q < n)%nat -> f q + gap <= g q -> total n f + gap <= total n g.
Proof.
  induction n; simpl; intros H small Hq; [lia|]. destruct (Nat.eq_dec q n) as [->|other].
  - assert (total n f <= total n g) by (apply total_le; auto). lia.
  - assert (total n f + gap <= total n g) by (apply IHn; auto; lia). specialize (H n). lia.
Qed.

Lemma total_term n f q : (forall p, (p < n)%nat -> 0 <= f p) -> (q < n)%nat -> f q <= total n f.
Proof.
  intros H small. pose proof (total_gap n (fun _ => 0) f q (f q) H small) as gap. rewrite total_const in gap. lia.
Qed.

Lemma total_single n q c : (q < n)%nat -> total n (fun p => if (p =? q)%nat then c else 0) = c.
Proof.
  induction n; intros small; [lia|]. cbn [total]. destruct (Nat.eqb_spec n q) as [->|]; [|rewrite IHn; lia].
  rewrite (total_ext _ _ (fun _ => 0)), total_const; [lia|]. intros p ?. destruct (Nat.eqb_spec p q); lia.
Qed.

Lemma some_or_none n (A : set) : (exists p, (p < n)%nat /\ A p = true) \/ forall p, (p < n)%nat -> A p = false.
Proof.
  induction n as [|n [(p & small & inside)|none]]; [right; lia|left; eauto|].
  destruct (A n) eqn:last; [left; eauto|right]. intros p small.
  destruct (Nat.eq_dec p n) as [->|]; [easy|apply none; lia].
Qed.

Section Sets.
  Variable n : nat.
  Notation over := (over n). Notation card := (card n).

  Lemma over_le A f g : (forall p, (p < n)%nat -> A p = true -> f p <= g p) -> over A f <= over A g.
  Proof. intros H. apply total_le. intros p small. destruct (A p) eqn:inside; auto with zarith. Qed.

  Lemma over_ext A f g : (forall p, (p < n)%nat -> A p = true -> f p = g p) -> over A f = over A g.
  Proof. intros H. apply total_ext. intros p small. destruct (A p) eqn:inside; auto. Qed.

  Lemma over_add A f g : over A (fun p => f p + g p) = over A f + over A g.
  Proof. unfold TokenSets.over. rewrite <- total_add. apply total_ext. intros p _. now destruct (A p). Qed.

  Lemma over_scale A c f : over A (fun p => c * f p) = c * over A f.
  Proof. unfold TokenSets.over. rewrite <- total_scale. apply total_ext. intros p _. destruct (A p); lia. Qed.

  Lemma over_const A c : over A (fun _ => c) = c * card A.
  Proof. unfold TokenSets.card. rewrite <- over_scale. apply over_ext. lia. Qed.

  Lemma over_split A f : total n f = over A f + over (outside A) f.
  Proof.
    unfold TokenSets.over, outside. rewrite <- total_add. apply total_ext. intros p _. destruct (A p); simpl; lia.
  Qed.

  Lemma over_nobody f : over nobody f = 0.
  Proof. unfold TokenSets.over, nobody. rewrite total_const. lia. Qed.

  Lemma over_nonneg A f : (forall p, (p < n)%nat -> 0 <= f p) -> 0 <= over A f.
  Proof. intros H. rewrite <- (Z.mul_0_l (card A)), <- over_const. apply over_le. auto. Qed.

  Lemma over_gap A f g q gap : (forall p, (p < n)%nat -> A p = true -> f p <= g p) ->
    (q < n)%nat -> A q = true -> f q + gap <= g q -> over A f + gap <= over A g.
  Proof.
    intros H small inside Hq. apply total_gap with q; [|easy|now rewrite inside].
    intros p ?. destruct (A p) eqn:?; auto with zarith.
  Qed.

  Lemma over_term A f q : (forall p, (p < n)%nat -> 0 <= f p) -> (q < n)%nat -> A q = true -> f q <= over A f.
  Proof.
    intros H small inside. pose proof (over_gap A (fun _ => 0) f q (f q) ltac:(auto) small inside) as gap.
    rewrite over_const in gap. lia.
  Qed.

  Lemma over_insert A f q : (q < n)%nat -> A q = false -> over (insert q A) f = over A f + f q.
  Proof.
    intros small out. rewrite <- (total_single n q (f q) small). unfold TokenSets.over, insert. rewrite <- total_add.
    apply total_ext. intros p _. destruct (Nat.eqb_spec p q) as [->|]; [rewrite out|]; simpl; lia.
  Qed.

  Lemma card_insert A q : (q < n)%nat -> A q = false -> card (insert q A) = card A + 1.
  Proof. apply over_insert. Qed.

  Lemma card_nonneg A : 0 <= card A.
  Proof. now apply over_nonneg. Qed.

  Lemma card_outside A : card (outside A) = Z.of_nat n - card A.
  Proof. pose proof (over_split A (fun _ => 1)) as H. rewrite total_const in H. unfold TokenSets.card. lia. Qed.

  Lemma card_member A : 0 < card A -> exists p, (p < n)%nat /\ A p = true.
  Proof.
    destruct (some_or_none n A) as [|none]; [easy|]. unfold TokenSets.card.
    rewrite (over_ext A _ (fun _ => 0)), over_const; [lia|]. intros p small. now rewrite none.
  Qed.

  Lemma over_empty A f : card A = 0 -> over A f = 0.
  Proof.
    intros empty. rewrite (over_ext A f (fun _ => 0)), over_const; [lia|]. intros p small inside.
    pose proof (over_term A (fun _ => 1) p ltac:(easy) small inside : 1 <= card A). lia.
  Qed.

  Lemma misses_or_equals A B : card A <= card B ->
    (exists q, (q < n)%nat /\ B q = true /\ A q = false) \/ forall p, (p < n)%nat -> A p = B p.
  Proof.
    intros fewer. destruct (some_or_none n (fun p => B p && negb (A p))) as [(q & small & H)|none].
    - left. exists q. now destruct (A q), (B q).
    - right. intros p small. pose proof (none p small) as H.
      destruct (A p) eqn:in_A, (B p) eqn:in_B; try easy. enough (card B + 1 <= card A) by lia.
      apply total_gap with p; [|easy|now rewrite in_A, in_B].
      intros q Hq%none. now destruct (A q), (B q).
  Qed.

  Variable x : nat -> Z.

  Lemma richest_member A : 0 < card A ->
    exists q, (q < n)%nat /\ A q = true /\ forall p, (p < n)%nat -> A p = true -> x p <= x q.
  Proof.
    intros (first & small & inside)%card_member.
    enough (H : forall k, (k <= n)%nat ->
      exists q, (q < n)%nat /\ A q = true /\ forall p, (p < k)%nat -> A p = true -> x p <= x q) by auto.
    induction k as [|k IH]; intros le_k; [exists first; now repeat split|].
    destruct IH as (q & ? & ? & best); [lia|].
    destruct (A k) eqn:last, (Z_le_gt_dec (x q) (x k)); [exists k|exists q..]; repeat split; auto;
      intros p ? Hp; specialize (best p); destruct (Nat.eq_dec p k) as [->|]; try congruence; rewrite Hp in best; lia.
  Qed.

  (* The agents in T hold at least the level, and the others at most the level. *)
  Definition splits_at (T : set) (level : Z) : Prop :=
    forall p, (p < n)%nat -> if T p then level <= x p else x p <= level.

  Lemma splits_insert T q : splits_at T (x q) -> splits_at (insert q T) (x q).
  Proof. intros H p small. unfold insert. destruct (Nat.eqb_spec p q) as [->|]; [simpl; lia|now apply H]. Qed.

  (* T has the richest agents, and q is the next. *)
  Definition next_richest (T : set) (q : nat) : Prop := (q < n)%nat /\ T q = false /\ splits_at T (x q).

  Lemma next_richest_exists T level : splits_at T level -> card T < Z.of_nat n -> exists q, next_richest T q.
  Proof.
    intros split few. destruct (richest_member (outside T)) as (q & small & out%negb_true_iff & best).
    { rewrite card_outside. lia. }
    exists q. repeat split; auto. intros p Hp. pose proof (split q small) as Hq. rewrite out in Hq.
    specialize (split p Hp). specialize (best p Hp). unfold outside in best. destruct (T p); [lia|auto].
  Qed.

  Lemma richest_sets j : 0 <= j -> j < Z.of_nat n -> exists T q, card T = j /\ next_richest T q.
  Proof.
    revert j. apply (natlike_ind (fun j => j < Z.of_nat n -> exists T q, card T = j /\ next_richest T q)).
    - intros some. destruct (richest_member (outside nobody)) as (q & small & _ & best).
      { rewrite card_outside. unfold TokenSets.card. rewrite over_nobody. lia. }
      exists nobody, q. repeat split; [apply over_nobody|easy|]. intros p Hp. now apply best.
    - intros j _ IH few. destruct IH as (T & q & size & small & out & split); [lia|].
      pose proof (card_insert T q small out).
      destruct (next_richest_exists _ _ (splits_insert T q split)) as (q' & next); [lia|].
      exists (insert q T), q'. split; [lia|easy].
  Qed.

  (* What an agent holds above a level. *)
  Definition surplus (level : Z) (p : nat) : Z := Z.max 0 (x p - level).

  Lemma richest_sum T level : splits_at T level -> over T x = level * card T + total n (surplus level).
  Proof.
    intros split. rewrite <- over_const. unfold TokenSets.over, surplus. rewrite <- total_add.
    apply total_ext. intros p Hp%split. destruct (T p); lia.
  Qed.
End Sets.
