(* One round as a whole, with its floods complete. Some link leads from a known class to an unknown one, so a pair
   is chosen. If its counts are even, counting its links from both sides gives the anonymity. If not, a class splits. *)
From Histree Require Export PairsFlooding PairsClasses.
Import Pairs.

Lemma sum_sources G t q f : sum (sources G t q) f = sum (seq 0 (size G)) (fun p => links G t p q * f p).
Proof.
  unfold sources. rewrite sum_flat_map. apply sum_ext. intros p _. induction (links G t p q); simpl; lia.
Qed.

Section Round.
  (* The round starts at time t. *)
  Variables (G : network) (t : nat) (class_of : nat -> nat) (w : table).
  Notation n := (size G).

  Definition hears q c : nat := count (sources G t q) (fun p => class_of p =? c).
  Definition tally q : list nat := map (hears q) (classes w).
  Definition proposal q := own_pair (class_of q) w (tally q).
  Definition chosen := best_of_all lexicographic G proposal.
  Definition entered q : counts := own_counts (class_of q) (tally q) chosen.
  Definition agreed : counts :=
    Counts (best_of_all upward G (fun q => least_u (entered q)))
           (best_of_all downward G (fun q => greatest_u (entered q)))
           (best_of_all upward G (fun q => least_v (entered q)))
           (best_of_all downward G (fun q => greatest_v (entered q))).
  Definition outcome q : state := conclude (class_of q) w (tally q) chosen agreed.

  Lemma tally_nth q c : c < length w -> nth c (tally q) 0 = hears q c.
  Proof. intros Hc%Nat.ltb_lt. unfold tally, classes. now rewrite nth_tabulated, Hc. Qed.

  Lemma tally_bounded q c : nth c (tally q) 0 <= length (sources G t q).
  Proof.
    unfold tally, classes. rewrite nth_tabulated. destruct (c <? length w); [|lia].
    rewrite <- count_all. now apply count_le.
  Qed.

  Lemma proposal_meaning q u v : proposal q = Some (u, v) ->
    class_of q = v /\ u < length w /\ known w u = true /\ known w v = false /\ 0 < nth u (tally q) 0.
  Proof.
    intros (x & value & Hx%in_names)%best_listed%in_map_iff. destruct (_ && _) eqn:test in value; [|easy].
    injection value as -> <-. rewrite !andb_true_iff, negb_true_iff, Nat.ltb_lt in test. tauto.
  Qed.

  (* The paper's equation 2. *)
  Lemma links_both_ways u v a b : undirected G ->
    (forall q, q < n -> class_of q = u -> hears q v = a) -> (forall q, q < n -> class_of q = v -> hears q u = b) ->
    members n class_of u * a = members n class_of v * b.
  Proof.
    assert (links_into : forall x y k, (forall q, q < n -> class_of q = x -> hears q y = k) ->
      members n class_of x * k =
      sum (seq 0 n) (fun q => sum (seq 0 n) (fun p => (class_of q =? x) * (links G t p q * (class_of p =? y))))).
    { intros x y k even. unfold members. rewrite Nat.mul_comm, <- sum_scale. apply sum_ext. intros q Hq%in_names.
      rewrite sum_scale, <- sum_sources, <- count_sum. fold (hears q y).
      destruct (Nat.eqb_spec (class_of q) x); [rewrite even by assumption|]; simpl; lia. }
    intros U even_u even_v. rewrite (links_into u v a), (links_into v u b), sum_swap by assumption.
    apply sum_ext. intros p Hp%in_names. apply sum_ext. intros q Hq%in_names. rewrite (U t p q) by assumption. ring.
  Qed.

  Hypotheses (C : connected G) (U : undirected G) (ok : sound n class_of w) (unfinished : all_known w = false).

  Lemma pair_is_chosen : exists u v, chosen = Some (u, v).
  Proof.
    destruct (unknown_class w unfinished) as (c & (stranger & Hs & <-)%(class_inhabited _ _ _ ok) & unknown).
    destruct (class_inhabited _ _ _ ok 0) as (first & Hf & leads); [pose proof (class_listed _ _ _ ok _ Hs); lia|].
    destruct (link_leaves G t (fun p => known w (class_of p)) first stranger)
      as (p & q & Hp & Hq & p_known & q_unknown & link); auto.
    { unfold known. now rewrite leads, (leader_known _ _ _ ok). }
    assert (heard : 0 < nth (class_of p) (tally q) 0).
    { rewrite tally_nth by now apply ok. apply count_pos. exists p. now rewrite in_sources, Nat.eqb_refl. }
    assert (exists uv, proposal q = Some uv /\ lexicographic uv (class_of p, class_of q) = true) as (uv & proposes & _).
    { apply (best_bounds lexicographic_linear), in_map_iff. exists (class_of p).
      rewrite p_known, q_unknown, (proj2 (Nat.ltb_lt _ _) heard). split; [reflexivity|now apply in_names, ok]. }
    destruct (best_of_all_bounds lexicographic_linear G proposal q uv) as ([u v] & found & _); eauto.
  Qed.

  (* What a flood finds if the agents of class x enter their counts of class y. *)
  Lemma extreme_count {before} (order : linear before) x y : x < length w ->
    exists p, p < n /\ class_of p = x /\
      best_of_all before G (fun q => if class_of q =? x then Some (nth y (tally q) 0) else None) =
        Some (nth y (tally p) 0) /\
      forall q, q < n -> class_of q = x -> before (nth y (tally p) 0) (nth y (tally q) 0) = true.
  Proof.
    intros (m & Hm & m_in)%(class_inhabited _ _ _ ok). set (own := fun q => if class_of q =? x then _ else _).
    assert (bounds : forall q, q < n -> class_of q = x ->
      exists k, best_of_all before G own = Some k /\ before k (nth y (tally q) 0) = true).
    { intros q Hq q_in%Nat.eqb_eq. apply (best_of_all_bounds order G own q); auto. unfold own. now rewrite q_in. }
    destruct (bounds m Hm m_in) as (k & found & _). destruct (best_of_all_origin _ _ _ found) as (p & Hp & value).
    unfold own in value. destruct (Nat.eqb_spec (class_of p) x); [|easy]. injection value as <-.
    exists p. repeat split; auto. intros q Hq q_in. destruct (bounds q Hq q_in) as (k & found' & bound). congruence.
  Qed.

  Theorem round_progress : exists class_of' w',
    (forall q, outcome q = new_round (class_of' q) w') /\ sound n class_of' w' /\ rounds_left n w' < rounds_left n w.
  Proof.
    destruct pair_is_chosen as (u & v & pair).
    destruct (best_of_all_origin _ _ _ pair) as (m & Hm & (m_in & Hu & u_known & v_unknown & heard)%proposal_meaning).
    assert (Hv : v < length w) by (rewrite <- m_in; now apply ok).
    destruct (extreme_count upward_linear u v Hu) as (p & Hp & p_in & found_a & least_a).
    destruct (extreme_count downward_linear u v Hu) as (p' & Hp' & p'_in & found_a' & greatest_a).
    destruct (extreme_count upward_linear v u Hv) as (q & Hq & q_in & found_b & least_b).
    destruct (extreme_count downward_linear v u Hv) as (q' & Hq' & q'_in & found_b' & greatest_b).
    unfold outcome, agreed, entered. rewrite pair. cbn [own_counts least_u greatest_u least_v greatest_v].
    rewrite found_a, found_a', found_b, found_b'. clear found_a found_a' found_b found_b'. cbn [conclude].
    set (a := nth v (tally p) 0) in *. set (a' := nth v (tally p') 0) in *.
    set (b := nth u (tally q) 0) in *. set (b' := nth u (tally q') 0) in *.
    destruct ((a =? a') && (b =? b')) eqn:even; (do 2 eexists; split; [reflexivity|]).
    - apply andb_prop in even as [even_a%Nat.eqb_eq even_b%Nat.eqb_eq].
      assert (all_a : forall x, x < n -> class_of x = u -> hears x v = a).
      { intros x Hx x_in. rewrite <- tally_nth by assumption.
        apply (before_antisym _ upward_linear); [rewrite even_a; apply greatest_a|apply least_a]; assumption. }
      assert (all_b : forall x, x < n -> class_of x = v -> hears x u = b).
      { intros x Hx x_in. rewrite <- tally_nth by assumption.
        apply (before_antisym _ upward_linear); [rewrite even_b; apply greatest_b|apply least_b]; assumption. }
      rewrite tally_nth, all_b in heard by assumption.
      rewrite (anonymity_right n ok), (links_both_ways u v a b), Nat.div_mul by (assumption || lia).
      now apply learning_sound.
    - pose proof (splitting_sound n ok (fun x => nth v (tally x) 0) u p p' Hp Hp' p_in p'_in) as ok'.
      cbv beta in ok'. fold a a' in ok'.
      assert (untouched : forall x k, class_of x = v -> split_class u a a' w k (class_of x) = v).
      { intros x k ->. unfold split_class. destruct (Nat.eqb_spec v u); [congruence|now rewrite andb_false_r]. }
      pose proof (splitting_sound n ok' (fun x => nth u (tally x) 0) v q q' Hq Hq'
        (untouched _ _ q_in) (untouched _ _ q'_in)) as ok''.
      split; [exact ok''|].
      pose proof (splitting_progress n u a a' w Hu (few_classes n ok')) as first.
      pose proof (class_listed _ _ _ ok' q Hq) as Hv'. cbv beta in Hv'. rewrite untouched in Hv' by assumption.
      pose proof (splitting_progress n v b b' _ Hv' (few_classes n ok'')) as second.
      destruct (a =? a'), (b =? b'); [easy|..]; simpl in first, second; lia.
  Qed.
End Round.
