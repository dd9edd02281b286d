(* With bounded multiplicities, the runs of sliding-window from given states have finitely many states. Those of each
   single time can be listed. Once the time exceeds the bound on sizes, every view is a true one of bounded height,
   and those can be listed too. *)
From Histree Require Export WindowSettles.

Fixpoint lists_up_to {X} (k : nat) (xs : list X) : list (list X) :=
  match k with 0 => [[]] | S k => [] :: flat_map (fun x => map (cons x) (lists_up_to k xs)) xs end.

Lemma in_lists_up_to {X} (xs : list X) k : forall l, length l <= k -> incl l xs -> In l (lists_up_to k xs).
Proof.
  induction k as [|k IH]; intros [|x l] short inside; simpl in *; auto; [lia|].
  apply incl_cons_inv in inside as [? ?]. right. apply in_flat_map. exists x. auto using in_map with arith.
Qed.

Fixpoint all_views (labels : list label) (degree h : nat) : list view :=
  match h with
  | 0 => map First labels
  | S h =>
    let lower := all_views labels degree h in
    map (fun '(l, p, others) => Later l p others) (list_prod (list_prod labels lower) (lists_up_to degree lower))
  end.

Lemma true_view_listed G most : (forall t p q, p < size G -> q < size G -> links G t p q <= most) ->
  forall s h p, p < size G -> In (true_view G s h p) (all_views (map (label_of G) (seq 0 (size G))) (most * size G) h).
Proof.
  intros bounded s. induction h as [|h IH]; intros p small; [apply (in_map First), in_map, in_seq; lia|].
  apply in_map_iff. eexists (_, _, _). split; [reflexivity|].
  repeat apply in_prod; [apply in_map, in_seq; lia|auto|]. apply in_lists_up_to.
  - rewrite sort_permutes, map_length, length_sum, sum_speakers. rewrite <- (seq_length (size G) 0) at 2.
    rewrite <- sum_const. apply sum_le. intros q [_ ?]%in_seq. rewrite Nat.mul_1_r. auto.
  - intros v (q & <- & [? _]%in_speakers)%in_sort%in_map_iff. auto.
Qed.

(* All that t steps can make of the starting states, with at most "degree" messages in an inbox. *)
Fixpoint early_states how l (labels : list label) (starts : list window) (degree t : nat) : list window :=
  match t with
  | 0 => starts
  | S t =>
    let messages := map (fun '(x, s) => repaired x s) (list_prod labels (early_states how l labels starts degree t)) in
    map (fun '(x, own, inbox) => slide how l x own inbox)
      (list_prod (list_prod labels messages) (lists_up_to degree messages))
  end.

Lemma early_state_listed how l G r most : is_run (sliding_window how l) G r ->
  (forall t p q, p < size G -> q < size G -> links G t p q <= most) -> forall t p, p < size G ->
  In (r t p) (early_states how l (map (label_of G) (seq 0 (size G))) (map (r 0) (seq 0 (size G))) (most * size G) t).
Proof.
  intros run bounded. induction t as [|t IH]; intros p small; [apply in_map, in_seq; lia|].
  destruct (run t p small) as (inbox & shuffled & ->). cbn [early_states].
  set (messages := map (fun '(x, s) => repaired x s) _).
  assert (listed : forall q, q < size G -> In (repaired (label_of G q) (r t q)) messages).
  { intros q ?. apply in_map_iff. eexists (_, _). split; [reflexivity|].
    apply in_prod; [apply in_map, in_seq; lia|auto]. }
  apply in_map_iff. eexists (_, _, _). split; [reflexivity|].
  repeat apply in_prod; [apply in_map, in_seq; lia|now apply listed|]. apply in_lists_up_to.
  - eapply Nat.le_trans; [apply Nat.eq_le_incl, (Permutation_length shuffled)|].
    rewrite <- (seq_length (size G) 0). unfold arrivals.
    assert (few : forall q, In q (seq 0 (size G)) -> links G t q p <= most) by (intros q [_ ?]%in_seq; auto).
    clear - few. induction (seq 0 (size G)) as [|q others IH]; cbn [flat_map length]; [lia|].
    rewrite app_length, repeat_length, Nat.mul_succ_r, Nat.add_comm.
    apply Nat.add_le_mono; auto with datatypes.
  - intros m (q & [_ ?]%in_seq & ->%repeat_spec)%(Permutation_in _ shuffled)%in_flat_map. now apply listed.
Qed.

Lemma sliding_window_finite_state : theorem_sliding_window_finite_state.
Proof.
  intros how l H0 most labels starts. set (n := length labels).
  exists (let H := greatest_span n H0 in
    flat_map (early_states how l labels starts (most * n)) (seq 0 (S H)) ++
    map (fun '(a, b, v) => Window a b v) (list_prod (list_prod (seq 0 (S H)) (seq 0 (S (2 * H))))
      (flat_map (all_views labels (most * n)) (seq 0 (S H))))).
  subst n. intros G r premises <- <- bounded t p small. pose proof premises as (_ & _ & _ & run & _).
  rewrite map_length, seq_length. cbv zeta. set (H := greatest_span (size G) H0).
  apply in_or_app. destruct (le_lt_dec t H); [left|right; apply in_map_iff].
  - apply in_flat_map. exists t. split; [apply in_seq; lia|now apply early_state_listed].
  - destruct (sliding_window_bounded _ _ _ _ _ premises t p small) as [short formed].
    apply well_formed_iff in formed as (_ & ? & ? & _); [|lia]. fold H in short.
    exists (span (r t p), wait (r t p), seen (r t p)). split; [now destruct (r t p)|].
    repeat apply in_prod; [apply in_seq; lia..|].
    apply in_flat_map. exists (height (seen (r t p))). split; [apply in_seq; lia|].
    pose proof (short_view_is_true run t p _ small eq_refl) as truth. rewrite (sound_later run) in truth by lia.
    rewrite truth at 1 by lia. now apply true_view_listed.
Qed.

Lemma one_run_has_finitely_many_states how l G H0 r most : window_run how l G H0 r ->
  (forall t p q, p < size G -> q < size G -> links G t p q <= most) ->
  exists states, forall t p, p < size G -> In (r t p) states.
Proof.
  intros premises bounded. edestruct (sliding_window_finite_state how l H0 most) as [states listed].
  exists states. exact (listed G r premises eq_refl eq_refl bounded).
Qed.
