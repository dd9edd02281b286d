(* Floods and queries in one epoch. Whatever D is, the agents that stay loyal get one answer, which is some loyal
   agent's entry and at least as good as their own. If D >= n and all are loyal, they all stay so. *)
From Histree Require Import Protocols AuditWeights AuditedCounting.
From Coq Require Import Relations.
Import Audited.

Lemma precedes_refl g e : precedes g e e = true.
Proof. destruct e, g; simpl; auto; apply lexicographic_iff; lia. Qed.

Lemma precedes_total g e e' : precedes g e e' = false -> precedes g e' e = true.
Proof. destruct e, e', g; simpl; auto; rewrite <- not_true_iff_false, !lexicographic_iff; lia. Qed.

Lemma precedes_trans g e e' e'' : precedes g e e' = true -> precedes g e' e'' = true -> precedes g e e'' = true.
Proof. destruct e, e', e'', g; simpl; try easy; rewrite !lexicographic_iff; lia. Qed.

Lemma precedes_antisymmetric g e e' : precedes g e e' = true -> precedes g e' e = true -> e = e'.
Proof.
  destruct e as [[]|], e' as [[]|], g; simpl; try easy; rewrite !lexicographic_iff; simpl; intros; do 2 f_equal; lia.
Qed.

Lemma best_entry g e l : let found := fold_right (better g) e l in
  In found (e :: l) /\ forall e', In e' (e :: l) -> precedes g found e' = true.
Proof.
  induction l as [|x l [I least]]; simpl in *; [split; [auto|intros e' [<-|[]]; apply precedes_refl]|].
  unfold better at 1 3 5 7. destruct (precedes g x _) eqn:E; (split; [tauto|]).
  all: intros e' [|[<-|]]; eauto using precedes_refl, precedes_trans, precedes_total.
Qed.

Lemma crossing_link G t (P : nat -> bool) p q : connected G -> p < size G -> q < size G -> P p = true -> P q = false ->
  exists p' q', p' < size G /\ q' < size G /\ P p' = true /\ P q' = false /\ 0 < links G t p' q'.
Proof.
  intros linked inside target. pose proof (proj2 (linked t p inside) q target) as path. apply clos_rt_rt1n in path.
  induction path as [|p p' q link _ IH]; intros; [congruence|].
  assert (p' < size G) by now apply (linked t p). destruct (P p') eqn:?; auto.
  exists p, p'. repeat split; auto. apply count_pos. exists p'. now rewrite Nat.eqb_refl.
Qed.

Lemma one_leader G : leaders G = 1 -> count (seq 0 (size G)) (leader G) = 1.
Proof. unfold leaders, agents. now rewrite !count_sum, sum_map. Qed.

Lemma the_leader G : leaders G = 1 -> exists l, l < size G /\ forall p, p < size G -> leader G p = (p =? l).
Proof.
  intros one%one_leader. unfold count in one. pose proof (fun p => filter_In (leader G) p (seq 0 (size G))) as I.
  destruct filter as [|l [|]]; try easy. exists l. split; [apply in_range, I; now left|].
  intros p ?%in_range. apply eq_true_iff_eq. rewrite Nat.eqb_eq, (Nat.eq_sym_iff p).
  specialize (I p). simpl in I. tauto.
Qed.

Definition senders G t q : list nat := flat_map (fun p => repeat p (links G t p q)) (seq 0 (size G)).

Lemma in_senders G t p q : In p (senders G t q) <-> p < size G /\ 0 < links G t p q.
Proof.
  unfold senders. rewrite in_flat_map. split.
  - intros (p' & ?%in_range & I). pose proof (repeat_spec _ _ _ I) as ->. destruct links; [easy|lia].
  - intros [?%in_range ?]. exists p. destruct links; simpl; [lia|auto].
Qed.

Lemma sum_senders G t q f : sum (senders G t q) f = sum (seq 0 (size G)) (fun p => links G t p q * f p).
Proof. unfold senders. rewrite sum_flat_map. apply sum_ext. intros p _. induction links; simpl; auto. Qed.

Section Epoch.
  Variables (G : network) (D : nat).
  Hypotheses (model : in_model G) (positive : 0 < D).
  Notation n := (size G).

  (* The run of an epoch that never ends. *)
  Fixpoint epoch_run t q : activity :=
    match t with
    | 0 => first_activity (leader G q)
    | S t => step D (leader G q) (epoch_run t q) (map (fun p => signal_of (epoch_run t p)) (senders G t q))
    end.

  (* At time t, each agent p of the set L is doing "a p", and the others have aborted. Nobody has terminated before. *)
  Definition at_time t (L : nat -> bool) (a : nat -> activity) : Prop :=
    (forall p, p < n -> epoch_run t p = if L p then a p else Aborted) /\
    forall t' p, t' < t -> p < n -> result (epoch_run t' p) = None.

  Lemma at_time_ext t L (L' : nat -> bool) a (a' : nat -> activity) : at_time t L a ->
    (forall p, p < n -> (if L p then a p else Aborted) = if L' p then a' p else Aborted) -> at_time t L' a'.
  Proof. intros [states ?] same. split; auto. intros. rewrite states; auto. Qed.

  Definition subset (L' L : nat -> bool) : Prop := forall p, p < n -> L' p = true -> L p = true.

  (* Floods are long enough, and all agents are loyal. *)
  Definition calm (L : nat -> bool) : Prop := n <= D /\ forall p, p < n -> L p = true.

  (* The agents of L that hear no alarm. *)
  Definition quiet t (L : nat -> bool) q : bool := L q && forallb L (senders G t q).

  Lemma quiet_subset t L : subset (quiet t L) L.
  Proof. now intros p _ [? _]%andb_true_iff. Qed.

  Lemma quiet_senders t L p q : quiet t L q = true -> In p (senders G t q) -> L p = true.
  Proof. intros [_ all]%andb_true_iff. now apply forallb_forall. Qed.

  Lemma quiet_calm t L : calm L -> calm (quiet t L).
  Proof.
    intros [? all]. split; auto. intros p ?. unfold quiet. rewrite all by auto. apply forallb_forall.
    intros q [? _]%in_senders. auto.
  Qed.

  Lemma loyal_step t L a : at_time t L a -> (forall p, is_alarm (signal_of (a p)) = false) ->
    at_time (S t) (quiet t L) (fun q => step D (leader G q) (a q) (map (fun p => signal_of (a p)) (senders G t q))).
  Proof.
    intros [states before] busy. split.
    - intros q ?. simpl. unfold quiet. rewrite states by auto. destruct (L q); auto. simpl. destruct forallb eqn:all.
      + f_equal. apply map_ext_in. intros p I. rewrite states, (proj1 (forallb_forall _ _) all); auto.
        now apply in_senders in I.
      + apply forallb_false in all as (p & I & lost). set (inbox := map _ _).
        assert (alarm : existsb is_alarm inbox = true).
        { apply existsb_exists. exists Alarm. split; auto. apply in_map_iff. exists p. split; auto.
          apply in_senders in I. now rewrite states, lost. }
        specialize (busy q). destruct (a q); simpl; now rewrite ?alarm.
    - intros t' p ? ?. destruct (Nat.eq_dec t' t) as [->|]; [|apply before; lia]. rewrite states by auto.
      specialize (busy p). now destruct (L p), (a p).
  Qed.

  Lemma no_alarm (f : nat -> signal) l : (forall p, is_alarm (f p) = false) -> existsb is_alarm (map f l) = false.
  Proof. intros H. induction l; simpl; now rewrite ?H. Qed.

  Definition spread g t (held : nat -> entry) q := fold_right (better g) (held q) (map held (senders G t q)).

  Definition informed g (held : nat -> entry) e := count (seq 0 n) (fun p => precedes g (held p) e).

  Lemma spread_informs g t held e :
    0 < informed g held e -> min n (S (informed g held e)) <= informed g (spread g t held) e.
  Proof.
    intros (p & ?%in_range & knows)%count_pos. set (P := fun p => precedes g (held p) e).
    assert (passes : forall p q, In (held p) (held q :: map held (senders G t q)) -> P p = true ->
      precedes g (spread g t held q) e = true) by (intros ? ? ?; now apply precedes_trans, best_entry).
    destruct (forallb P (seq 0 n)) eqn:all.
    - rewrite Nat.le_min_l, <- (seq_length n 0), <- count_all at 1. apply count_le. intros q I _.
      apply (passes q); [now left|]. now apply (forallb_forall P (seq 0 n)).
    - apply forallb_false in all as (q & ?%in_range & ?).
      destruct (crossing_link G t P p q) as (p' & q' & ? & ? & ? & ignorant & ?); auto; [apply model|].
      rewrite Nat.le_min_r, <- Nat.add_1_r. unfold informed. rewrite !count_sum. apply sum_gap with q'.
      + intros x _. fold (P x). destruct (P x) eqn:?; [rewrite (passes x)|]; simpl; auto with arith.
      + now apply in_range.
      + fold (P q'). rewrite ignorant, (passes p'); auto. right. now apply in_map, in_senders.
  Qed.

  (* Each entry that is held after a flood was held by a loyal agent before it. *)
  Definition comes_from (L : nat -> bool) (held : nat -> entry) (L' : nat -> bool) (held' : nat -> entry) : Prop :=
    forall p, p < n -> L' p = true -> exists q, q < n /\ L q = true /\ held q = held' p.

  Lemma spread_comes_from g t L held : comes_from L held (quiet t L) (spread g t held).
  Proof.
    intros p ? still. destruct (best_entry g (held p) (map held (senders G t p))) as [[|(q & ? & I)%in_map_iff] _].
    - exists p. repeat split; auto. now apply (quiet_subset t).
    - exists q. repeat split; eauto using quiet_senders. now apply in_senders in I.
  Qed.

  Lemma flooding g next more : forall t L held, at_time t L (fun p => Flooding g more (held p) (next p)) ->
    exists L' held', at_time (S more + t) L' (fun p => next p (held' p)) /\ subset L' L /\ comes_from L held L' held' /\
      (calm L -> calm L') /\
      forall e, 0 < informed g held e -> min n (S more + informed g held e) <= informed g held' e.
  Proof.
    assert (one_step : forall more t L held, at_time t L (fun p => Flooding g more (held p) (next p)) ->
      at_time (S t) (quiet t L) (fun p =>
        match more with 0 => next p (spread g t held p) | S more => Flooding g more (spread g t held p) (next p) end)).
    { intros m t L held states%loyal_step; auto. apply (at_time_ext _ _ _ _ _ states). intros p _. simpl.
      now rewrite no_alarm, map_map. }
    induction more as [|more IH]; intros t L held states%one_step.
    - exists (quiet t L), (spread g t held). auto 7 using quiet_subset, spread_comes_from, quiet_calm, spread_informs.
    - apply IH in states as (L' & held' & states & fewer & origin & stays & informs). exists L', held'.
      rewrite Nat.add_succ_r in states. split; auto. split; [intros p ? ?; apply (quiet_subset t); auto|].
      split; [|split; [auto using quiet_calm|]].
      + intros p ? (q & ? & ? & <-)%origin; auto. now apply spread_comes_from.
      + intros e ?. pose proof (spread_informs g t held e). specialize (informs e). destruct model. lia.
  Qed.

  Lemma whole_flood g next t L held : at_time t L (fun p => Flooding g (D - 1) (held p) (next p)) ->
    exists L' held', at_time (D + t) L' (fun p => next p (held' p)) /\ subset L' L /\ comes_from L held L' held' /\
      (calm L -> calm L' /\ forall p q, p < n -> q < n -> precedes g (held' p) (held q) = true).
  Proof.
    intros (L' & held' & states & ? & ? & stays & informs)%flooding. replace (S (D - 1)) with D in * by lia.
    exists L', held'. do 3 (split; auto). intros all. split; auto. intros p q I%in_range J%in_range.
    apply (count_tight (seq 0 n) (fun p => precedes g (held' p) (held q)) (fun _ => true)); auto.
    rewrite count_all, seq_length. etransitivity; [|apply informs]; [destruct all; lia|].
    apply count_pos. eauto using precedes_refl.
  Qed.

  Lemma querying g own next t L : at_time t L (fun p => query D (leader G p) g (own p) (next p)) ->
    exists L' answer, at_time (2 * D + t) L' (fun p => next p answer) /\ subset L' L /\
      (forall p, p < n -> L' p = true ->
         precedes g (Some answer) (own p) = true /\ exists q, q < n /\ L q = true /\ own q = Some answer) /\
      (calm L -> (exists q, q < n /\ own q <> None) -> calm L').
  Proof.
    intros (L1 & found & states & fewer1 & origin1 & full1)%whole_flood.
    apply whole_flood in states as (L2 & told & states & fewer2 & origin2 & full2).
    destruct (the_leader G) as (l & ? & leads); [apply model|].
    assert (from_leader : forall p z, p < n -> L2 p = true -> told p = Some z -> L1 l = true /\ found l = Some z).
    { intros p z ? (q & ? & ? & <-)%origin2; auto. rewrite leads by auto. now destruct (Nat.eqb_spec q l) as [->|]. }
    exists (fun p => L2 p && match told p with Some _ => precedes g (told p) (own p) | None => false end).
    exists (match found l with Some z => z | None => (0, 0) end). split; [|split; [|split]].
    - replace (2 * D + t) with (D + (D + t)) by lia. apply (at_time_ext _ _ _ _ _ states). intros p ?.
      destruct (L2 p) eqn:?, (told p) as [z|] eqn:?; auto. now destruct (from_leader p z) as [_ ->].
    - intros p ? [? _]%andb_true_iff. auto.
    - intros p ? [? passed]%andb_true_iff. destruct (told p) as [z|] eqn:?; [|easy].
      destruct (from_leader p z) as [? E]; auto. rewrite E. split; auto. rewrite <- E. now apply origin1.
    - intros [[[? all] second]%full2 first]%full1 (q & ? & enters). split; auto. intros p ?. rewrite all by auto.
      assert (least : forall q, q < n -> precedes g (told p) (own q) = true).
      { intros q' ?. eapply precedes_trans; [apply (second p l); auto|]. rewrite leads, Nat.eqb_refl; auto. }
      destruct (told p); [now apply least|]. specialize (least q). destruct (own q); [auto|easy].
  Qed.

  Lemma querying_number g enters own next t L :
    at_time t L (fun p => query_number D (leader G p) g (enters p) (own p) (next p)) ->
    exists L' a, at_time (2 * D + t) L' (fun p => next p a) /\ subset L' L /\
      (forall p, p < n -> L' p = true -> enters p = true ->
         match g with Least => a <= own p | Greatest => own p <= a end) /\
      (forall p, p < n -> L' p = true -> exists q, q < n /\ L q = true /\ enters q = true /\ own q = a) /\
      (calm L -> (exists q, q < n /\ enters q = true) -> calm L').
  Proof.
    intros (L' & answer & states & ? & answered & stays)%querying. exists L', (fst answer).
    do 2 (split; auto). split; [|split].
    - intros p ? [least _]%answered E; auto. rewrite E in least.
      destruct g; apply lexicographic_iff in least; simpl in least; lia.
    - intros p ? (_ & q & ? & ? & E)%answered; auto. exists q. destruct (enters q); [|easy]. now injection E as <-.
    - intros ? (q & ? & E). apply stays; auto. exists q. now rewrite E.
  Qed.
End Epoch.
