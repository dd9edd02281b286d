(* A finite-state self-stabilizing protocol has no time bound. On a cycle with alternating inputs 0 and 1, the zeros
   pass through finitely many states, and through the same ones for every length. A triangle of zeros that starts
   in any of these states outputs 0 from some time T on. Take a cycle with more than 2T zeros, wait as long as the
   bound says, and then put the zeros side by side. For T steps the middle one cannot tell itself from the triangle. *)
From Coq Require Import QArith.
From Histree Require Import Adjacency.
Open Scope nat_scope.

(* The first m agents have the input 0, and the others 1. *)
Definition bit m p := Label false (if p <? m then 0 else 1).

Lemma graph_of_bits n m joined : ordinary (graph n (bit m) joined) -> network_of_bits (graph n (bit m) joined).
Proof. split; [easy|]. intros p _. cbn [graph leader input bit leads value]. destruct (p <? m); auto. Qed.

Definition triangle := graph 3 (bit 3) (fun _ _ _ => true).

Lemma triangle_of_bits : network_of_bits triangle.
Proof.
  apply graph_of_bits, graph_ordinary. intros t. exists 0, (fun p => p). intros p ? ?. exists 0.
  unfold adjacent. lia.
Qed.

(* In the cyclic steps, the cycle 0, m, 1, m + 1, ..., m - 1, 2m - 1. In the others, the path 0, 1, ..., 2m - 1. *)
Definition cycle_link m p q :=
  (p <? m) && ((q =? m + p) || (0 <? p) && (q + 1 =? m + p) || (p =? 0) && (q + 1 =? 2 * m)).
Definition regrouping m (cyclic : nat -> bool) t p q := if cyclic t then cycle_link m p q else q =? p + 1.
Definition regrouped m cyclic := graph (2 * m) (bit m) (regrouping m cyclic).

Lemma regrouped_of_bits m cyclic : network_of_bits (regrouped m cyclic).
Proof.
  apply graph_of_bits, graph_ordinary. intros t. exists 0. unfold ranked, adjacent, regrouping, cycle_link.
  destruct (cyclic t).
  - exists (fun p => if p <? m then 2 * p else 2 * (p - m) + 1). intros p ? ?.
    destruct (Nat.ltb_spec p m).
    + exists (m + p - 1). destruct (Nat.ltb_spec (m + p - 1) m); lia.
    + exists (p - m). destruct (Nat.ltb_spec (p - m) m); lia.
  - exists (fun p => p). intros p ? ?. exists (p - 1). lia.
Qed.

Lemma cycle_neighbours m cyclic t p : 2 <= m -> cyclic t = true -> p < 2 * m -> exists u v,
  has_neighbours (2 * m) (regrouping m cyclic) t p [u; v] /\
  forall q, In q [u; v] -> q < 2 * m /\ (q <? m) = negb (p <? m).
Proof.
  intros long now small.
  assert (p = 0 \/ 0 < p < m \/ m <= p < 2 * m - 1 \/ p = 2 * m - 1) as [|[|[|]]] by lia;
    [exists m, (2 * m - 1)|exists (m + p), (m + p - 1)|exists (p - m), (p - m + 1)|exists (m - 1), 0];
    (split; [apply two_neighbours; unfold adjacent, regrouping, cycle_link; rewrite ?now|cbn [In]]; lia).
Qed.

Lemma regrouped_mean m cyclic : 1 <= m -> ~ answer Average (agents (regrouped m cyclic)) == 0.
Proof.
  intros some. unfold answer, mean, agents. rewrite sum_const, map_length, map_map, seq_length.
  cbn [size regrouped graph]. set (total := fold_right _ _ _).
  assert (positive : (0 < total)%Z).
  { subst total. unfold input_of. cbn [net name input regrouped graph bit value].
    replace (2 * m) with (S (2 * m - 1)) by lia. rewrite seq_S.
    induction (seq 0 _) as [|p others IH]; cbn [app map fold_right]; destruct (_ <? m) eqn:?; lia. }
  apply Qnot_eq_sym, Qlt_not_eq, Qlt_shift_div_l; unfold rational, Qlt; cbn [Qnum Qden Qmult inject_Z]; lia.
Qed.

Section Protocol.
  Context {Output : Type} (P : protocol Output) (mean_in : Output -> Q).
  Let label (zero : bool) := Label false (if zero then 0 else 1).

  (* The step of an agent whose two neighbours have one label and one state, and two neighbours each. *)
  Definition between own s other s' := receive P own 2 s (repeat (send P other 2 s') 2).

  (* The state of the zeros, or of the ones, in an alternating cycle. *)
  Fixpoint alternating t (zero : bool) : state P :=
    match t with
    | 0 => initial P (label zero)
    | S t => between (label zero) (alternating t zero) (label (negb zero)) (alternating t (negb zero))
    end.

  (* The state of zeros that start in s, and hear only each other. *)
  Fixpoint among_zeros (s : state P) t : state P :=
    match t with 0 => s | S t => between (label true) (among_zeros s t) (label true) (among_zeros s t) end.

  Lemma cycle_alternates m cyclic r : 2 <= m -> is_clean_run P (regrouped m cyclic) r ->
    forall t, (forall s, s < t -> cyclic s = true) -> forall p, p < 2 * m -> r t p = alternating t (p <? m).
  Proof.
    intros long [run clean]. induction t as [|t IH]; intros so_far p small; [now apply clean|].
    specialize (IH ltac:(auto)). destruct (cycle_neighbours m cyclic t p) as (u & v & known & opposite); auto.
    cbn [alternating]. rewrite <- IH by exact small. apply (step_with_equal_messages _ _ _ P r t p _ _ run small known).
    intros q [inside <-]%opposite. destruct (cycle_neighbours m cyclic t q) as (? & ? & its & _); auto.
    now rewrite (graph_sent _ _ _ P _ _ _ _ its), IH.
  Qed.

  Lemma triangle_stays_alike s : is_run P triangle (fun t _ => among_zeros s t).
  Proof.
    intros t q small. eexists. split; [reflexivity|]. destruct q as [|[|[|q]]]; try reflexivity. cbn in small. lia.
  Qed.

  (* On the path, news of the ones and of the end comes one agent nearer in each step. *)
  Lemma middle_among_zeros m cyclic r B s : is_run P (regrouped m cyclic) r -> (forall k, cyclic (k + B) = false) ->
    (forall p, p < m -> r B p = s) -> forall k p, k < p -> p + k < m -> r (k + B) p = among_zeros s k.
  Proof.
    intros run path start. induction k as [|k IH]; intros p left right; [apply start; lia|].
    assert (inner : forall q, 1 <= q < m -> has_neighbours (2 * m) (regrouping m cyclic) (k + B) q [q - 1; q + 1]).
    { intros q ?. apply two_neighbours; unfold adjacent, regrouping; rewrite ?path; lia. }
    assert (zero : forall q, q < m -> bit m q = label true).
    { intros q small%Nat.ltb_lt. unfold bit. now rewrite small. }
    cbn [Nat.add among_zeros].
    rewrite (step_with_equal_messages _ _ _ P r _ p [p - 1; p + 1] (send P (label true) 2 (among_zeros s k)) run).
    - now rewrite zero, IH by lia.
    - lia.
    - apply inner. lia.
    - intros q near. cbn [In] in near. erewrite graph_sent by (apply inner; lia). now rewrite zero, IH by lia.
  Qed.

  Definition settles_on_zero s T := forall t, T <= t -> exists x, output P (among_zeros s t) = Some x /\ mean_in x == 0.

  Lemma one_time_for_all : self_stabilizing P mean_in ->
    forall states, ~ ~ exists T, forall s, In s states -> settles_on_zero s T.
  Proof.
    intros stabilizes. induction states as [|s states IH]; intros none; [apply none; now exists 0|].
    apply IH. intros [T others]. apply (stabilizes _ _ triangle_of_bits (triangle_stays_alike s)). intros [T' this].
    apply none. exists (T + T'). intros s' [<-|listed] t late; [|apply others; auto; lia].
    destruct (this t 0) as (x & ? & right); [lia|cbn; lia|]. exists x. split; [easy|].
    now apply (Qeq_trans _ _ _ right).
  Qed.

  Lemma fails_after_any_bound T : (forall B, settles_on_zero (alternating B true) T) -> ~ has_time_bound P mean_in.
  Proof.
    intros settles bounded. set (m := 2 * T + 2). destruct (bounded (map (bit m) (seq 0 (2 * m)))) as [B bound].
    set (cyclic t := t <? B). pose proof (clean_run_exists P (regrouped m cyclic)) as run.
    destruct (bound _ _ (regrouped_of_bits m cyclic) (graph_labels _ _ _) run (T + B) (T + 1)) as (x & says & right);
      [lia|cbn [size regrouped graph]; lia|].
    rewrite (middle_among_zeros m cyclic _ B (alternating B true) (proj1 run)) in says; try (unfold cyclic; lia).
    - destruct (settles B T) as (y & says' & wrong); [easy|]. replace y with x in wrong by congruence.
      apply (regrouped_mean m cyclic); [lia|]. exact (Qeq_trans _ _ _ (Qeq_sym _ _ right) wrong).
    - intros p small. rewrite (cycle_alternates m cyclic) by (try exact run; unfold cyclic; lia). f_equal. lia.
  Qed.
End Protocol.

Theorem no_time_bound : theorem_no_time_bound.
Proof.
  intros Output P mean_in finite stabilizes bounded.
  pose proof (clean_run_exists P (regrouped 2 (fun _ => true))) as run.
  apply (finite _ _ (regrouped_of_bits _ _) run). intros [states all].
  apply (one_time_for_all P mean_in stabilizes states). intros [T settles].
  apply (fails_after_any_bound P mean_in T); [|exact bounded]. intros B. apply settles.
  specialize (all B 0). rewrite (cycle_alternates P 2 _ _ (le_n 2) run) in all by (auto; lia). apply all. cbn. lia.
Qed.
