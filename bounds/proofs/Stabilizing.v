(* The paper's stabilizing rules are right from time 2n - 2 on, and ours from 2n - 3. *)
From Histree Require Import Anonymity Ratios.

Definition non_branching T a t : bool := match t with
  | 0 => length (nodes T a 0) =? 1
  | S t => forallb (fun u => length (children T a t u) =? 1) (nodes T a t) end.
Definition true_ratios G t (w : agent -> nat) :=
  exists p q, 0 < p /\ 0 < q /\ forall x, In x (agents G) -> q * anonymity G t x = p * w x.
(* On a whole step that does not branch, the equations have the anonymities as their solution. *)
Definition exact_equations G T a (equations : nat -> (agent -> nat) -> Prop) := forall t, t < T -> whole G T a (S t) ->
  (forall x, In x (agents G) -> anonymity G (S t) x = anonymity G t x) ->
  equations t (anonymity G (S t)) /\ forall w, on_nodes T a (S t) w -> equations t w -> true_ratios G (S t) w.
Definition settled (A : Q -> Prop) y := (exists x, A x) /\ forall x, A x -> x == y.

Lemma first_true (f : nat -> bool) j :
  (forall s, s < j -> f s = false) \/ exists t, t < j /\ f t = true /\ forall s, s < t -> f s = false.
Proof.
  induction j as [|j [IH|(t & ? & ?)]]; [left; lia| |right; exists t; auto].
  destruct (f j) eqn:F; [right; eauto|left]. intros s L. destruct (Nat.eq_dec s j); [now subst|apply IH; lia].
Qed.

Section Network.
  Context {G : network} {T : nat} {a : agent} P (Fits : fits P G) (Ia : In a (agents G)).
  Notation A := (agents G). Notation b := (anonymity G). Notation nodes := (nodes T a).
  Notation children := (children T a). Notation whole := (whole G T a). Notation nb := (non_branching T a).
  Let C : connected G := proj1 Fits.

  Lemma balanced_exact : exact_equations G T a (balanced T a).
  Proof.
    intros t L W Only. split; [now apply anonymities_balanced|]. intros w On Bal.
    apply (proportional Ia C t w L On Bal). intros c I _. apply Only, (node_agent Ia I).
  Qed.
  Lemma equation_2_exact : undirected G -> exact_equations G T a (equation_2 T a).
  Proof.
    intros U t L W Only.
    assert (Eq : forall u v, In u A -> In v A -> b (S t) u * red t v u = b (S t) v * red t u v).
    { intros u v Iu Iv. rewrite <- !sum_only_child by (auto; intros ? ?; apply red_right). now apply links_both_ways. }
    split; [intros u v Iu%(node_agent Ia) Iv%(node_agent Ia) _ _; specialize (Eq u v Iu Iv); lia|].
    intros w [Hw Pos] Sol.
    assert (Pa : 0 < w a). { destruct (proj1 (visible_iff _ _) (W a Ia)) as (v & I & ->%Hw). auto. }
    exists (b (S t) a), (w a). repeat split; auto using anonymity_pos. apply (closed_set C t _ a Ia); [lia|].
    intros x y Ix Iy H M. pose proof (red_pos Ix Iy M) as Rxy. rewrite (messages_sym G) in M by auto.
    pose proof (red_pos Iy Ix M) as Ryx. specialize (Eq x y Ix Iy).
    destruct (proj1 (visible_iff _ _) (W x Ix)) as (u & Iu & xu), (proj1 (visible_iff _ _) (W y Iy)) as (v & Iv & yv).
    specialize (Sol u v Iu Iv). rewrite <- (Hw _ _ xu), <- (Hw _ _ yv), <- (red_right _ xu), <- (red_right _ yv),
      <- (red_left _ (alike_parent xu)), <- (red_left _ (alike_parent yv)) in Sol.
    apply Nat.mul_cancel_r with (red t x y); [lia|].
    rewrite <- !Nat.mul_assoc, <- Eq, (Nat.mul_comm (w y)), <- Sol, Nat.mul_assoc, H by auto. lia.
  Qed.

  Lemma true_mean t w : whole t -> true_ratios G t w -> mean (nodes t) w == mean A (fun _ => 1).
  Proof.
    intros W (p & q & Hp & Hq & R).
    assert (Sum : forall f, respects (E t) f -> p * sum (nodes t) (fun v => w v * f v) = q * sum A (fun v => 1 * f v)).
    { intros f F. rewrite (sum_scale A), Nat.mul_1_l, <- (sum_whole t f W F), <- !sum_scale. apply sum_ext.
      intros v I. now rewrite !Nat.mul_assoc, R by apply (node_agent Ia I). }
    pose proof (Sum gain ltac:(intros x y e; unfold gain; now rewrite (alike_input e))) as Gain.
    pose proof (Sum loss ltac:(intros x y e; unfold loss; now rewrite (alike_input e))) as Loss.
    pose proof (Sum (fun _ => 1) ltac:(easy)) as All. rewrite (sum_ext _ _ w) in All by lia. simpl in All.
    pose proof (sum_term A (fun _ => 1) a Ia) as Pos. simpl in Pos.
    rewrite !mean_split. apply quotient_eq; [clear - All Pos Hq; nia|auto|].
    apply Z.mul_reg_l with (Z.of_nat p); [lia|]. apply (f_equal Z.of_nat) in Gain, Loss, All.
    rewrite !Nat2Z.inj_mul in *. rewrite Z.mul_assoc, Z.mul_sub_distr_l, Gain, Loss, (Z.mul_shuffle3 (Z.of_nat p)), All. ring.
  Qed.
  Lemma true_size t w : whole t -> true_ratios G t w ->
    leaders G * sum (nodes t) w = size G * sum (filter is_leader (nodes t)) w.
  Proof.
    intros W (p & q & Hp & Hq & R).
    assert (Sum : forall r, incl r (nodes t) -> p * sum r w = q * sum r (b t)).
    { intros r I. rewrite <- !sum_scale. apply sum_ext. intros v J%I. symmetry. apply R, (node_agent Ia J). }
    apply Nat.mul_cancel_l with p; [lia|].
    rewrite !(Nat.mul_shuffle3 p), !Sum, whole_size, whole_leaders by auto using incl_refl, incl_filter. lia.
  Qed.

  Lemma width_le t : length (nodes t) <= sum (nodes t) (b t).
  Proof. rewrite length_sum. apply sum_le. intros v. apply (node_pos Ia). Qed.
  Lemma full_level t : size G <= length (nodes t) -> whole t /\ forall x, In x A -> b t x = 1.
  Proof.
    intros Wide. pose proof (width_le t). pose proof (@level_size G T a t).
    assert (W : whole t).
    { intros x I. apply (count_tight A _ (fun _ => true)); auto. rewrite count_all, agents_length, <- level_visible. lia. }
    split; auto. intros x (v & I & e)%W%visible_iff. rewrite (anonymity_respects e). symmetry.
    apply (sum_tight (nodes t) (fun _ => 1)); auto; [intros u; apply (node_pos Ia)|rewrite <- length_sum; lia].
  Qed.
  Lemma one_child t u : nb (S t) = true -> In u (nodes t) -> exists c, children t u = [c].
  Proof.
    simpl. rewrite forallb_forall. intros H I%H. destruct (children t u) as [|c []]; try easy. eauto.
  Qed.
  (* Each branching step widens the tree. *)
  Lemma widening j : j <= T -> j + size G <= S T -> (forall s, s <= j -> nb s = false) -> j + 2 <= length (nodes j).
  Proof.
    induction j as [|j IH]; intros L Early H.
    - pose proof (H 0 (le_n _)) as N%Nat.eqb_neq. pose proof (@nodes_nonempty T a 0).
      destruct (nodes 0); [easy|simpl in *; lia].
    - assert (j + 2 <= length (nodes j)) by (apply IH; auto; lia).
      assert (Some : forall u, In u (nodes j) -> 1 <= sum (children j u) (fun _ => 1)).
      { intros u I%(node_pos Ia). rewrite <- (@equation_1 G T a) in I by now apply whole_in_time.
        destruct (children j u); simpl in *; lia. }
      destruct (le_lt_dec (length (nodes (S j))) (length (nodes j))) as [Same|]; [|lia].
      rewrite !length_sum, <- sum_children in Same by auto. enough (nb (S j) = true) as N by now rewrite H in N.
      apply forallb_forall. intros u I. apply Nat.eqb_eq. rewrite length_sum. symmetry. now apply (sum_tight _ _ _ Some).
  Qed.
  (* Single agents who heard only each other are all the agents. *)
  Lemma singles_whole t : t < T -> (forall x, In x A -> b t x = 1) -> nb (S t) = true -> whole (S t).
  Proof.
    intros L Single N x Ix. destruct (visible T a (S t) x) eqn:V; auto. rewrite <- (@visible_self T a (S t)). symmetry.
    apply (closed_set C t (fun x => visible T a (S t) x = false) x); auto. clear x Ix V.
    intros x y Ix Iy Vx R%(red_pos Ix Iy). destruct (visible T a (S t) y) eqn:Vy; auto.
    destruct (proj1 (visible_iff _ _) (visible_sender L Vy R)) as (u & Iu & e), (one_child t u N Iu) as [c Hc].
    assert (In c (children t u)) as [Ic e']%in_children by (rewrite Hc; now left).
    rewrite <- Vx. symmetry. apply visible_iff. exists c. split; auto.
    rewrite (only_child (G := G)), (alike_left e); auto; [|apply (node_agent Ia Ic)].
    pose proof (anonymity_pos (S t) Ix). pose proof (@anonymity_child G t x). specialize (Single x Ix). lia.
  Qed.

  Context equations (Exact : exact_equations G T a equations).
  Notation solves := (solves T a equations). Notation gives := (gives T a equations P).
  Notation paper := (by_first_level T a equations P).

  Lemma solves_non_branching t w : solves t w -> nb t = true.
  Proof.
    intros (_ & _ & H). destruct t; [now apply Nat.eqb_eq|]. apply forallb_forall. intros. now apply Nat.eqb_eq, H.
  Qed.
  Lemma gives_non_branching t x : gives t x -> t <= T /\ nb t = true.
  Proof. intros (w & S & _). split; [apply S|now apply (solves_non_branching t w)]. Qed.

  Lemma whole_step_solves t : t <= T -> whole t -> nb t = true ->
    solves t (b t) /\ forall w, solves t w -> true_ratios G t w.
  Proof.
    intros L W N. pose proof (@anonymities_on_nodes G T a Ia t) as On. destruct t as [|t].
    - apply Nat.eqb_eq in N. split; [now split|]. intros w (_ & [Hw Pos] & _).
      destruct (nodes 0) as [|v []] eqn:Root; try easy. exists (b 0 v), (w v).
      split; [apply On; rewrite Root; now left|]. split; [apply Pos; now left|].
      intros x (u & I & e)%W%visible_iff. rewrite Root in I. destruct I as [<-|[]].
      rewrite (anonymity_respects e), (Hw _ _ e). lia.
    - destruct (Exact t L W) as [Sol Unique].
      + intros x (v & Iv & e)%W%visible_iff. rewrite (anonymity_respects e), (anonymity_respects (alike_parent e)).
        destruct (parent_node L Iv) as (u & Iu & e'), (one_child t u N Iu) as [c Hc].
        assert (I : In v (children t u)) by now apply in_children.
        rewrite <- (anonymity_respects e'), <- (equation_1 t u W), Hc in *. destruct I as [<-|[]]. simpl. lia.
      + split; [|intros w (_ & ? & _ & ?); auto]. do 3 (split; auto). now intros u [c ->]%(one_child t u N).
  Qed.
  Lemma whole_step_gives t : t <= T -> whole t -> nb t = true -> settled (gives t) (answer P A).
  Proof.
    intros L W N. destruct (whole_step_solves t L W N) as [Sol Unique]. pose proof Fits as [_ F]. split.
    - exists (match P with Average => mean (nodes t) (b t) | Counting l =>
        (rational (l * sum (nodes t) (b t)) / rational (sum (filter is_leader (nodes t)) (b t)))%Q end), (b t).
      do 2 (split; auto).
      + intros w u v (p & q & Hp & _ & R)%Unique Iu%(node_agent Ia) Iv%(node_agent Ia).
        apply Nat.mul_cancel_l with p; [lia|]. rewrite !(Nat.mul_shuffle3 p), <- !R by auto. lia.
      + revert F. case P; [|reflexivity]. split; [rewrite whole_leaders; auto; lia|reflexivity].
    - intros x (w & R%Unique & _ & H). pose proof (true_size t w W R). pose proof (true_mean t w W R).
      revert F H. case P; simpl; [|now intros _ ->].
      intros l [_ <-] [Pos ->]. rewrite agents_length. now apply exact_quotient.
  Qed.

  Lemma first_level_right j : j <= T -> (forall s, s <= j -> nb s = true -> whole s) ->
    settled paper (answer P A) \/ forall s, s <= j -> nb s = false.
  Proof.
    intros L W. destruct (first_true nb (S j)) as [H|(t & Lt & N & First)]; [right; auto with arith|left].
    destruct (whole_step_gives t) as [[x Gx] Right]; [lia|apply W; auto; lia|auto|]. split.
    - exists x, t. split; auto. intros s y Ls [_ N']%gives_non_branching. now rewrite First in N'.
    - intros y (s & Gy & Least). destruct (lt_eq_lt_dec s t) as [[Ls| ->]|Ls]; auto.
      + apply gives_non_branching in Gy as [_ N']. now rewrite First in N'.
      + now destruct (Least t x).
  Qed.

  Lemma paper_right : 2 * size G - 2 <= T -> settled paper (answer P A).
  Proof.
    intros L. pose proof (proj2 (proj1 (in_agents _ _) Ia)).
    destruct (first_level_right (size G - 1)) as [|Wide%widening]; auto; try lia.
    - intros. apply whole_in_time; auto. lia.
    - pose proof (width_le (size G - 1)). pose proof (@level_size G T a (size G - 1)). lia.
  Qed.

  Lemma ours_right : 2 * size G - 3 <= T -> settled (by_first_or_widest T a equations P) (answer P A).
  Proof.
    intros L. assert (Paper : settled paper (answer P A) -> settled (by_first_or_widest T a equations P) (answer P A)).
    { intros [[x Hx] Right]. split; [exists x; now left|]. intros y [|[No _]]; auto.
      destruct Hx as (t & []%No & _). }
    destruct (le_lt_dec (size G) 1); [apply Paper, paper_right; lia|].
    assert (Early : forall s, s <= size G - 2 -> whole s) by (intros; apply whole_in_time; auto; lia).
    destruct (first_level_right (size G - 2)) as [|Wide%widening]; auto; try lia.
    destruct (full_level (size G - 2)) as [_ Single]; [lia|].
    destruct (first_level_right T) as [|Never]; auto.
    { intros s Ls N. destruct (le_lt_dec s (size G - 2)); auto. destruct s as [|s]; [lia|].
      apply singles_whole; auto. intros x I. apply Nat.le_antisymm; [|now apply anonymity_pos].
      rewrite <- (Single x I). apply count_le. intros y _ e. apply (alike_earlier _ e). lia. }
    assert (No : forall t y, ~ gives t y) by (intros t y [Lt N]%gives_non_branching; now rewrite Never in N).
    assert (Narrow : forall s, length (nodes s) <= size G) by (intros; rewrite width_le; apply level_size).
    split.
    - exists (answer P (nodes (size G - 2))). right. split; auto. exists (size G - 2).
      split; [lia|]. split; [|reflexivity]. intros s _. rewrite Narrow. lia.
    - intros x [(t & []%No & _)|(_ & t & Lt & Widest & ->)]. specialize (Widest (size G - 2) ltac:(lia)).
      destruct (full_level t) as [W One]; [lia|]. specialize (Narrow t). unfold answer. case P; intros.
      + rewrite agents_length. now replace (length (nodes t)) with (size G) by lia.
      + apply true_mean; auto. exists 1, 1. do 2 (split; [lia|]). now intros y ->%One.
  Qed.
End Network.

Definition of_the_view (equations : nat -> agent -> nat -> (agent -> nat) -> Prop) := forall T a b t w,
  E T a b = true -> t < T -> respects (E (S t)) w -> equations T a t w -> equations T b t w.

Section Algorithm.
  Context equations (Equations : of_the_view equations) (P : problem).

  Lemma same_solves {T a b} t w : E T a b = true -> solves T a (equations T a) t w -> solves T b (equations T b) t w.
  Proof.
    intros same (L & On & H). split; auto. split; [now apply (same_on_nodes same)|].
    destruct t; [now rewrite (same_width same)|]. destruct H as [One H]. split; [|apply (Equations T a); auto; exact (proj1 On)].
    intros u (v & I & e)%(same_node same); [|lia]. rewrite length_sum, (same_children same _ L e), <- length_sum; auto. easy.
  Qed.
  Lemma same_mean {T a b} t w : E T a b = true -> t <= T -> respects (E t) w -> mean (nodes T b t) w = mean (nodes T a t) w.
  Proof.
    intros same L W. rewrite !mean_split, !(same_sum same); auto;
      intros x y e; unfold gain, loss; now rewrite (W _ _ e), (alike_input e).
  Qed.
  Lemma same_gives {T a b} t x : E T a b = true -> gives T a (equations T a) P t x -> gives T b (equations T b) P t x.
  Proof.
    intros same (w & S & Unique & H). exists w. split; [now apply (same_solves t w same)|]. destruct S as (L & [W _] & _). split.
    - intros w' u v S' (u' & Iu & eu)%(same_node same) (v' & Iv & ev)%(same_node same); auto.
      pose proof S' as (_ & [W' _] & _). rewrite (W _ _ eu), (W _ _ ev), (W' _ _ eu), (W' _ _ ev).
      apply Unique; auto. apply (same_solves (a := b)); auto. now rewrite alike_sym.
    - destruct P; [now rewrite (same_leaders same), (same_sum same)|now rewrite (same_mean t w same)].
  Qed.
  Lemma paper_algorithm : algorithm Late (fun T a => by_first_level T a (equations T a) P).
  Proof.
    intros T a b x same (t & H & First). exists t. split; [now apply (same_gives t x same)|].
    rewrite alike_sym in same. intros s y L Gy%(same_gives s y same). now apply (First s y).
  Qed.
  Lemma ours_algorithm : algorithm Late (fun T a => by_first_or_widest T a (equations T a) P).
  Proof.
    intros T a b x same [H|(No & t & L & Widest & H)]; [left; now apply (paper_algorithm T a)|right]. split.
    - rewrite alike_sym in same. now intros s y Gy%(same_gives s y same)%No.
    - exists t. split; auto. split; [intros; rewrite !(same_width same); auto|].
      destruct P; simpl; [now rewrite (same_width same)|now rewrite (same_mean t _ same)].
  Qed.
End Algorithm.

Lemma stabilizes_if equations (model : network -> Prop) : of_the_view equations ->
  (forall P G T a, fits P G -> In a (agents G) -> model G -> exact_equations G T a (equations T a)) ->
  stabilizes equations model.
Proof.
  intros View Exact P paper ours. split; [now apply paper_algorithm|]. split; [now apply ours_algorithm|].
  intros G T F M. split; intros L a I; [apply paper_right|apply ours_right]; eauto.
Qed.

Lemma stabilizing_directed : theorem_stabilizing_directed.
Proof.
  apply stabilizes_if; [intros T a b t w same; now apply same_balanced|]. intros P **. now apply (balanced_exact P).
Qed.

Lemma stabilizing_undirected : theorem_stabilizing_undirected.
Proof.
  apply stabilizes_if; [|intros P **; now apply (equation_2_exact P)].
  intros T a b t w same L W H u v (u' & Iu & eu)%(same_node same) (v' & Iv & ev)%(same_node same); auto.
  rewrite (W _ _ eu), (W _ _ ev), (red_right _ eu), (red_right _ ev),
    (red_left _ (alike_parent eu)), (red_left _ (alike_parent ev)). auto.
Qed.
