(* With bounded multiplicities, a run of sliding-window has finitely many states. Once the time exceeds the bound on
   sizes, every view is a true one of bounded height, and those can be listed. *)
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

Lemma sliding_window_finite_state : theorem_sliding_window_finite_state.
Proof.
  intros how l G H0 r most premises bounded. pose proof premises as (_ & _ & _ & run & _).
  set (H := greatest_span (size G) H0). set (views := all_views (map (label_of G) (seq 0 (size G))) (most * size G)).
  exists (map (fun '(t, p) => r t p) (list_prod (seq 0 (S H)) (seq 0 (size G))) ++
    map (fun '(a, b, v) => Window a b v)
      (list_prod (list_prod (seq 0 (S H)) (seq 0 (S (2 * H)))) (flat_map views (seq 0 (S H))))).
  intros t p small. apply in_or_app. destruct (le_lt_dec t H); [left|right]; apply in_map_iff.
  - exists (t, p). split; auto. apply in_prod; apply in_seq; lia.
  - destruct (sliding_window_bounded _ _ _ _ _ premises t p small) as [short formed].
    apply well_formed_iff in formed as (_ & ? & ? & _); [|lia]. fold H in short.
    exists (span (r t p), wait (r t p), seen (r t p)). split; [now destruct (r t p)|].
    repeat apply in_prod; [apply in_seq; lia..|].
    apply in_flat_map. exists (height (seen (r t p))). split; [apply in_seq; lia|].
    pose proof (short_view_is_true run t p _ small eq_refl) as truth. rewrite (sound_later run) in truth by lia.
    rewrite truth at 1 by lia. now apply true_view_listed.
Qed.
